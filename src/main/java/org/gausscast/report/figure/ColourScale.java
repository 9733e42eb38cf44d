package org.gausscast.report.figure;


import java.util.Arrays;
import java.util.List;

/** One scale of colour, from pale to dark so that it reads in grey too. */
public record ColourScale(double low, double high, boolean logarithmic) {
  public static final int COUNT = 16;

  private static final List<Integer> STOPS =
      List.of(0xfdf0c2, 0xf7b955, 0xe0632f, 0x9c1f4b, 0x35104a);

  /**
   * Fitted to some values. If a few dwarf the rest, as faults beside a source do, it is
   * logarithmic.
   */
  public static ColourScale of(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    return new ColourScale(
        low, high, high - low > 20 && sorted[sorted.length * 3 / 4] - low < (high - low) / 5);
  }

  /** From 0 to 1. */
  double share(double value) {
    return high == low
        ? 0
        : logarithmic
            ? Math.log1p(value - low) / Math.log1p(high - low)
            : (value - low) / (high - low);
  }

  public int shade(double value) {
    return Math.min(COUNT - 1, (int) (COUNT * share(value)));
  }

  /** The value at a share of the way along. */
  public double value(double share) {
    return low + (logarithmic ? Math.expm1(share * Math.log1p(high - low)) : share * (high - low));
  }

  public static int colour(int shade) {
    double at = (STOPS.size() - 1.0) * shade / (COUNT - 1);
    int stop = Math.min(STOPS.size() - 2, (int) at);
    return blend(STOPS.get(stop), STOPS.get(stop + 1), at - stop);
  }

  static int blend(int from, int to, double share) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          (int) Math.round((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share)
              << shift;
    }
    return colour;
  }
}
