package org.gausscast.report.figure;

import java.util.Optional;
import java.util.OptionalDouble;
import org.gausscast.report.analysis.NumberRange;

/**
 * What the author has chosen of a figure's look.
 *
 * @param width in points, as is the height
 * @param hasNotes whether a legend may add to a series' name
 */
public record Look(
    double width,
    OptionalDouble height,
    Optional<String> xLabel,
    Optional<String> yLabel,
    NumberRange xRange,
    NumberRange yRange,
    Optional<String> caption,
    boolean hasNotes) {

  public boolean changesAxes() {
    return height.isPresent()
        || xLabel.isPresent()
        || yLabel.isPresent()
        || !xRange.equals(NumberRange.ALL)
        || !yRange.equals(NumberRange.ALL);
  }

  Chart applyTo(Chart chart) {
    return chart.withAxes(
        chart.x().adapted(xLabel, xRange, "--x-range"),
        chart.y().adapted(yLabel, yRange, "--y-range"));
  }
}
