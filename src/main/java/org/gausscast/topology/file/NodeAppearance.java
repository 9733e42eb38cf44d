package org.gausscast.topology.file;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gausscast.text.Words;

/** How a file would have a node shown. The label may be empty, and the coordinates NaN. */
public record NodeAppearance(String label, double x, double y) {
  public static final NodeAppearance NONE = new NodeAppearance("", Double.NaN, Double.NaN);

  /** From attributes by their names in lower case, as the usual tools spell them. */
  static NodeAppearance of(Map<String, String> attributes) {
    List<String> pos =
        Splitter.onPattern("[^-+.\\deE]+").omitEmptyStrings().splitToList(first(attributes, "pos"));
    String x = pos.size() >= 2 ? pos.get(0) : first(attributes, "longitude", "lon", "x");
    String y = pos.size() >= 2 ? pos.get(1) : first(attributes, "latitude", "lat", "y");
    return new NodeAppearance(
        Words.shorten(first(attributes, "label", "name"), 60).strip(), number(x), number(y));
  }

  private static String first(Map<String, String> attributes, String... names) {
    return Arrays.stream(names)
        .map(attributes::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  private static double number(String text) {
    Double value = text.isEmpty() ? null : Doubles.tryParse(text.strip());
    return value == null || value.isInfinite() ? Double.NaN : value;
  }

  public boolean isPlaced() {
    return !Double.isNaN(x) && !Double.isNaN(y);
  }
}
