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
    if (millimetres == null) {
      return Figures.COLUMN;
    }
    if (!(millimetres >= 60 && millimetres <= 500)) {
      throw new BadInputException(
          "--width: must be from 60 to 500 millimetres, but is " + millimetres);
    }
    return millimetres * 72 / 25.4;
  }
}
