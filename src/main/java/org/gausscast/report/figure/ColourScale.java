package org.gausscast.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.gausscast.report.canvas.Sheet;

/** One scale of colour, from pale to dark so that it reads in grey too. */
record ColourScale(double low, double high, boolean logarithmic) {
  static final int COUNT = 16;

  private static final List<Integer> STOPS =
      List.of(0xfdf0c2, 0xf7b955, 0xe0632f, 0x9c1f4b, 0x35104a);

  /**
   * From 0 up to some values. If a few dwarf the rest, as faults beside a source do, it is
   * logarithmic.
   */
  static ColourScale of(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double high = sorted[sorted.length - 1];
    // Times differ by little, and far from 0.
    double low = sorted[0] > high / 2 && sorted[0] < high ? sorted[0] : 0;
    return new ColourScale(
        low, high, high - low > 20 && sorted[sorted.length * 3 / 4] - low < (high - low) / 5);
  }

  /** From 0 to 1. */
  double share(double value) {
    DoubleUnaryOperator stretch = logarithmic ? Math::log1p : DoubleUnaryOperator.identity();
    return high == low ? 0 : stretch.applyAsDouble(value - low) / stretch.applyAsDouble(high - low);
  }

  int shade(double value) {
    return Math.min(COUNT - 1, (int) (COUNT * share(value)));
  }

  /** Round values, at least a seventh of the scale apart, with their labels. */
  Map<Double, String> ticks(boolean isShare) {
    Axis axis = Axis.of("", isShare, false, false);
    List<Double> round =
        logarithmic
            ? new ArrayList<>(List.of(0.0))
            : Scale.of(axis, new double[] {low, high}, 5, false).ticks();
    for (double power = 1; logarithmic && power <= high; power *= 10) {
      Collections.addAll(round, power, 3 * power);
    }
    TreeMap<Double, String> ticks = new TreeMap<>();
    for (double tick : round) {
      boolean hasRoom = ticks.isEmpty() || share(tick) - share(ticks.lastKey()) > 1.0 / 7;
      if (hasRoom && tick >= low && tick <= high * (1 + 1e-9)) {
        ticks.put(tick, axis.label(tick));
      }
    }
    return ticks;
  }

  static int colour(int shade) {
    double at = (STOPS.size() - 1.0) * shade / (COUNT - 1);
    int stop = Math.min(STOPS.size() - 2, (int) at);
    return Sheet.blend(STOPS.get(stop), STOPS.get(stop + 1), at - stop);
  }
}
