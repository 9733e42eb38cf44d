package org.gausscast.report.figure;


import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * How a protocol looks, in every figure and report. Markers and dashes tell them apart in grey.
 *
 * @param marker an SVG path about ten units wide; if it does not end in Z, it is only strokes
 * @param dashes lengths on and off, in line widths
 */
public record SeriesStyle(int colour, String marker, List<Double> dashes) {
  static final String CIRCLE = "M-4.6 0A4.6 4.6 0 1 0 4.6 0A4.6 4.6 0 1 0 -4.6 0Z";

  // After Okabe and Ito's palette, which the colour-blind can tell apart.
  private static final Map<String, SeriesStyle> BUILT_IN =
      Map.of(
          "baseline", new SeriesStyle(0xD55E00, "M-4 -4L4 -4L4 4L-4 4Z", List.of(5.0, 2.5)),
          "reroot", new SeriesStyle(0x0072B2, CIRCLE, List.of()),
          "multi-root", new SeriesStyle(0x45A5DC, "M0 -5.5L0 5.5M-5.5 0L5.5 0", List.of(2.5, 2.0)),
          "repair", new SeriesStyle(0x009E73, "M0 -5.5L5 4L-5 4Z", List.of(7.0, 2.0, 1.2, 2.0)),
          "reroot-repair",
              new SeriesStyle(0xC2639A, "M0 -5.8L5.2 0L0 5.8L-5.2 0Z", List.of(10.0, 3.0)),
          "independent-trees",
              new SeriesStyle(
                  0xD89000, "M0 5.5L5 -4L-5 -4Z", List.of(4.0, 1.5, 1.0, 1.5, 1.0, 1.5)),
          "flood", new SeriesStyle(0x333333, "M-4 -4L4 4M-4 4L4 -4", List.of(1.0, 2.0)));

  private static final List<SeriesStyle> OTHERS =
      List.of(
          new SeriesStyle(0x6A3D9A, "M-4 -5L5.5 0L-4 5Z", List.of(8.0, 4.0)),
          new SeriesStyle(0x5B3A1A, "M4 -5L-5.5 0L4 5Z", List.of(3.0, 3.0)),
          new SeriesStyle(
              0x6B8E00, "M0 -5.2L5 -1.6L3 4.2L-3 4.2L-5 -1.6Z", List.of(6.0, 2.0, 3.0, 2.0)),
          new SeriesStyle(0xB2182B, "M-4 -4.5L4 -4.5L-4 4.5L4 4.5Z", List.of(12.0, 2.0, 1.0, 2.0)),
          new SeriesStyle(
              0x00777A, "M0 -5.5L0 5.5M-4.8 -2.7L4.8 2.7M-4.8 2.7L4.8 -2.7", List.of(1.5, 3.5)),
          new SeriesStyle(0x777777, "M-4.5 -4L-4.5 4L4.5 -4L4.5 4Z", List.of(5.0, 5.0)),
          new SeriesStyle(0x1B2A80, "M0 0L0 5.5M0 0L-4.8 -2.7M0 0L4.8 -2.7", List.of(2.0, 1.0)));

  /**
   * Each of a run's protocols, by its name. Another name's hash picks its style, or the next that
   * is free.
   */
  public static Map<String, SeriesStyle> of(List<String> protocols) {
    Map<String, SeriesStyle> styles = new HashMap<>();
    for (String name : new TreeSet<>(protocols)) {
      SeriesStyle style = BUILT_IN.get(name);
      for (int tries = 0;
          style == null || (tries <= OTHERS.size() && styles.containsValue(style));
          tries++) {
        style = OTHERS.get(Math.floorMod((long) name.hashCode() + tries, OTHERS.size()));
      }
      styles.put(name, style);
    }
    return styles;
  }
}
