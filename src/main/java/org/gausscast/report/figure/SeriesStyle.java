package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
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
          "baseline", style(0xD55E00, "M-4 -4L4 -4L4 4L-4 4Z", "square", 5, 2.5),
          "reroot", style(0x0072B2, CIRCLE, "o"),
          "multi-root", style(0x7B3294, "M0 -5.5L0 5.5M-5.5 0L5.5 0", "+", 2.5, 2),
          "repair", style(0x009E73, "M0 -5.5L5 4L-5 4Z", "triangle", 7, 2, 1.2, 2),
          "reroot-repair", style(0xC2639A, "M0 -5.8L5.2 0L0 5.8L-5.2 0Z", "diamond", 10, 3),
          "independent-trees",
              style(0xD89000, "M0 5.5L5 -4L-5 -4Z", triangle(180), 4, 1.5, 1, 1.5, 1, 1.5),
          "flood", style(0x333333, "M-4 -4L4 4M-4 4L4 -4", "x", 1, 2));

  private static final List<SeriesStyle> OTHERS =
      List.of(
          style(0xE7298A, "M-4 -5L5.5 0L-4 5Z", triangle(-90), 8, 4),
          style(0x5B3A1A, "M4 -5L-5.5 0L4 5Z", triangle(90), 3, 3),
          style(0x6B8E00, "M0 -5.2L5 -1.6L3 4.2L-3 4.2L-5 -1.6Z", "pentagon", 6, 2, 3, 2),
          style(0xB2182B, "M-4 -4.5L4 -4.5L-4 4.5L4 4.5Z", "otimes", 12, 2, 1, 2),
          style(
              0x00777A, "M0 -5.5L0 5.5M-4.8 -2.7L4.8 2.7M-4.8 2.7L4.8 -2.7", "asterisk", 1.5, 3.5),
          style(0x777777, "M-4.5 -4L-4.5 4L4.5 -4L4.5 4Z", "oplus", 5, 5),
          style(0x1B2A80, "M0 0L0 5.5M0 0L-4.8 -2.7M0 0L4.8 -2.7", "Mercedes star flipped", 2, 1));

  private static SeriesStyle style(int colour, String marker, String tikzMark, double... dashes) {
    return new SeriesStyle(colour, marker, tikzMark, List.copyOf(Doubles.asList(dashes)));
  }

  private static String triangle(int degrees) {
    return "triangle, mark options={solid, rotate=" + degrees + "}";
  }

  /**
   * Each protocol's, by its name, from its type. A second of one type gets another shade, marker
   * and dashes, and a plug-in's type picks a style by its hash.
   */
  public static Map<String, SeriesStyle> of(Map<String, String> types) {
    Map<String, SeriesStyle> styles = new HashMap<>();
    Set<SeriesStyle> taken = new HashSet<>();
    Multiset<String> seen = HashMultiset.create();
    List<String> names = new ArrayList<>(types.keySet());
    names.sort(Comparator.comparing(name -> !name.equals(types.get(name))));
    for (String name : names) {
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
      if (own != null && before > 0) {
        own = new SeriesStyle(own.shade(before), free.marker, free.tikzMark, free.dashes);
      }
      styles.put(name, own == null ? free : own);
    }
    return styles;
  }

  /**
   * For another value of {@code --series}. A protocol that is {@code alone} need not be recognised.
   */
  SeriesStyle variant(int index, boolean alone) {
    SeriesStyle other = OTHERS.get(Math.floorMod(index, OTHERS.size()));
    List<Double> otherDashes = OTHERS.get((index + 3) % OTHERS.size()).dashes;
    SeriesStyle similar = new SeriesStyle(shade(index), marker, tikzMark, otherDashes);
    return index == 0 ? this : alone ? other : similar;
  }

  /** The inside of a bar. */
  int pale() {
    return Sheet.blend(colour, Sheet.WHITE, 0.65);
  }

  /** Lighter and darker in turn. */
  private int shade(int index) {
    return Sheet.blend(colour, index % 2 == 1 ? Sheet.WHITE : 0, Math.min(0.7, 0.3 + 0.07 * index));
  }
}
