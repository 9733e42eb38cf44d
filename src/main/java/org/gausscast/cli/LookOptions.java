package org.gausscast.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.figure.Look;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that adapt a figure to a paper. */
final class LookOptions {
  @Mixin private WidthOption width;

  @Option(
      names = "--height",
      paramLabel = "MM",
      description = "A chart's height in millimetres, all included.")
  private @Nullable Double height;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The title of the x axis.")
  private @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The title of the y axis.")
  private @Nullable String yLabel;

  @Option(
      names = "--x-range",
      paramLabel = "A..B",
      description = "The ends of the x axis; either may be left out.")
  private String xRange = "..";

  @Option(
      names = "--y-range",
      paramLabel = "A..B",
      description = "The ends of the y axis, such as 0..20 or 90%%..100%%.")
  private String yRange = "..";

  @Option(
      names = "--caption",
      paramLabel = "TEXT|none",
      description = "In place of the caption inside the figure.")
  private @Nullable String caption;

  @Option(
      names = "--notes",
      paramLabel = "auto|none",
      description =
          "none leaves out what the legend adds to a name, such as how often it succeeds.")
  private String notes = "auto";

  Look look() {
    return new Look(
        width.points(),
        height == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(WidthOption.points("--height", height, 20)),
        Optional.ofNullable(xLabel),
        Optional.ofNullable(yLabel),
        range("--x-range", xRange),
        range("--y-range", yRange),
        Optional.ofNullable(caption).map(text -> text.equals("none") ? "" : text),
        Words.choose("--notes", notes, List.of("auto", "none")).equals("auto"));
  }

  private static NumberRange range(String flag, String typed) {
    return NumberRange.parse(typed)
        .filter(range -> range.high() - range.low() > 1e-9 * Math.min(1e9, Math.abs(range.low())))
        .orElseThrow(
            () ->
                new BadInputException(
                    flag
                        + ": expected A..B with A below B, such as 0..20, but found "
                        + Words.quote(typed)));
  }
}
