package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A list that is one value, not a sweep. Where one item is enough, it may stand with no brackets.
 */
public record ListShape(Shape item, int fewest, int most) implements Shape {
  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    List<Value> given = raw.items();
    if (given.size() < fewest || given.size() > most) {
      String wanted = fewest == most ? "" + most : fewest + " to " + Decimals.grouped(most);
      return problems.reject(
          raw, key, "expected a list of " + wanted + " items, but found " + given.size());
    }
    List<Value> items = new ArrayList<>();
    for (Value value : given) {
      Value checked = checkItem(item, value, key, problems);
      if (checked != null) {
        items.add(checked);
      }
    }
    // The sound items are kept, so that their own clashes are reported in the same pass.
    return items.size() < fewest ? null : new Items(items, raw.at());
  }

  /** In {@code [1,000]} YAML sees the two items 1 and 000. */
  static @Nullable Value checkItem(Shape shape, Value item, String key, Problems problems) {
    if (shape.isNumeric() && item.typed().matches("0\\d+")) {
      String cause =
          " starts with 0, as if a comma before it were a decimal comma or a thousands separator; write 0.05 or 1000";
      return problems.reject(item, key, item.found() + cause);
    }
    return shape.check(item, key, problems);
  }

  @Override
  public Map<String, Object> schema() {
    return ImmutableMap.of(
        "type", "array", "items", item.schema(), "minItems", fewest, "maxItems", most);
  }
}
