package org.gausscast.cli;

import org.gausscast.report.figure.Figures;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --width} flag of figures. */
final class WidthOption {
  @Option(
      names = "--width",
      paramLabel = "MM",
      description = "A figure's width in millimetres. Default: 88.9, one column.")
  private @Nullable Double millimetres;

  double points() {
    return millimetres == null ? Figures.COLUMN : points("--width", millimetres, 60);
  }

  static double points(String flag, double millimetres, int least) {
    if (!(millimetres >= least && millimetres <= 500)) {
      throw new BadInputException(
          "%s: must be from %s to 500 millimetres, but is %s".formatted(flag, least, millimetres));
    }
    return millimetres * 72 / 25.4;
  }
}
