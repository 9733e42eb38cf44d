package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gausscast.report.canvas.Sheet;

/**
 * How a protocol looks, in every figure and report. Markers and dashes tell them apart in grey.
 *
 * @param marker an SVG path about ten units wide; if it does not end in Z, it is only strokes
 * @param tikzMark the nearest that pgfplots has
 * @param dashes lengths on and off, in line widths
 */
public record SeriesStyle(int colour, String marker, String tikzMark, List<Double> dashes) {
  static final String CIRCLE = "M-4.6 0A4.6 4.6 0 1 0 4.6 0A4.6 4.6 0 1 0 -4.6 0Z";

  // After Okabe and Ito's palette, which the colour-blind can tell apart.
  private static final Map<String, SeriesStyle> BUILT_IN =
      Map.of(
          "baseline",
              new SeriesStyle(0xD55E00, "M-4 -4L4 -4L4 4L-4 4Z", "square", List.of(5.0, 2.5)),
          "reroot", new SeriesStyle(0x0072B2, CIRCLE, "o", List.of()),
          "multi-root",
              new SeriesStyle(0x45A5DC, "M0 -5.5L0 5.5M-5.5 0L5.5 0", "+", List.of(2.5, 2.0)),
          "repair",
              new SeriesStyle(
                  0x009E73, "M0 -5.5L5 4L-5 4Z", "triangle", List.of(7.0, 2.0, 1.2, 2.0)),
          "reroot-repair",
              new SeriesStyle(
                  0xC2639A, "M0 -5.8L5.2 0L0 5.8L-5.2 0Z", "diamond", List.of(10.0, 3.0)),
          "independent-trees",
              new SeriesStyle(
                  0xD89000,
                  "M0 5.5L5 -4L-5 -4Z",
                  "triangle, mark options={solid, rotate=180}",
                  List.of(4.0, 1.5, 1.0, 1.5, 1.0, 1.5)),
          "flood", new SeriesStyle(0x333333, "M-4 -4L4 4M-4 4L4 -4", "x", List.of(1.0, 2.0)));

  private static final List<SeriesStyle> OTHERS =
      List.of(
          new SeriesStyle(
              0x6A3D9A,
              "M-4 -5L5.5 0L-4 5Z",
              "triangle, mark options={solid, rotate=-90}",
              List.of(8.0, 4.0)),
          new SeriesStyle(
              0x5B3A1A,
              "M4 -5L-5.5 0L4 5Z",
              "triangle, mark options={solid, rotate=90}",
              List.of(3.0, 3.0)),
          new SeriesStyle(
              0x6B8E00,
              "M0 -5.2L5 -1.6L3 4.2L-3 4.2L-5 -1.6Z",
              "pentagon",
              List.of(6.0, 2.0, 3.0, 2.0)),
          new SeriesStyle(
              0xB2182B, "M-4 -4.5L4 -4.5L-4 4.5L4 4.5Z", "otimes", List.of(12.0, 2.0, 1.0, 2.0)),
          new SeriesStyle(
              0x00777A,
              "M0 -5.5L0 5.5M-4.8 -2.7L4.8 2.7M-4.8 2.7L4.8 -2.7",
              "asterisk",
              List.of(1.5, 3.5)),
          new SeriesStyle(0x777777, "M-4.5 -4L-4.5 4L4.5 -4L4.5 4Z", "oplus", List.of(5.0, 5.0)),
          new SeriesStyle(
              0x1B2A80,
              "M0 0L0 5.5M0 0L-4.8 -2.7M0 0L4.8 -2.7",
              "Mercedes star flipped",
              List.of(2.0, 1.0)));

  /**
   * Each protocol's, by its name, from its type. A second of one type gets another shade, marker
   * and dashes, and a plug-in's type picks a style by its hash.
   */
  public static Map<String, SeriesStyle> of(Map<String, String> types) {
    Map<String, SeriesStyle> styles = new HashMap<>();
    Set<SeriesStyle> taken = new HashSet<>();
    Multiset<String> seen = HashMultiset.create();
    for (String name :
        types.keySet().stream()
            .sorted(Comparator.comparing(each -> !each.equals(types.get(each))))
            .toList()) {
      String type = requireNonNull(types.get(name));
      SeriesStyle own = BUILT_IN.get(type);
      int before = seen.add(type, 1);
      SeriesStyle free = OTHERS.get(0);
      for (int tries = 0; (own == null || before > 0) && tries < OTHERS.size(); tries++) {
        free = OTHERS.get(Math.floorMod((long) type.hashCode() + tries, OTHERS.size()));
        if (taken.add(free)) {
          break;
        }
      }
      styles.put(
          name,
          own == null
              ? free
              : before == 0
                  ? own
                  : new SeriesStyle(own.shade(before), free.marker, free.tikzMark, free.dashes));
    }
    return styles;
  }

  /**
   * For another value of {@code --series}. A protocol that is {@code alone} need not be recognised.
   */
  SeriesStyle variant(int index, boolean alone) {
    SeriesStyle other = OTHERS.get(Math.floorMod(index, OTHERS.size()));
    return index == 0
        ? this
        : alone
            ? other
            : new SeriesStyle(
                shade(index), marker, tikzMark, OTHERS.get((index + 3) % OTHERS.size()).dashes);
  }

  /** Lighter and darker in turn. */
  private int shade(int index) {
    return Sheet.blend(colour, index % 2 == 1 ? Sheet.WHITE : 0, Math.min(0.7, 0.3 + 0.07 * index));
  }
}
