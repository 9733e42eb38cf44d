package org.gausscast.report.canvas;

import com.google.common.primitives.Floats;
import java.util.List;

/**
 * How an outline is drawn. A pen of no width fills it.
 *
 * @param dashes lengths on and off in turn; none for a solid line
 */
public record Pen(int colour, double width, List<Double> dashes) {
  public Pen(int colour, double width) {
    this(colour, width, List.of());
  }

  float[] dashArray() {
    return Floats.toArray(dashes);
  }
}
