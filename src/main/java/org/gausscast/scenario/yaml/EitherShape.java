package org.gausscast.scenario.yaml;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of two shapes, told apart by a look at the value. */
public record EitherShape(Predicate<Value> isFirst, Shape first, Shape second) implements Shape {
  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    return (isFirst.test(raw) ? first : second).check(raw, key, problems);
  }

  @Override
  public Map<String, Object> schema() {
    return Shape.anyOf(List.of(first.schema(), second.schema()));
  }

  @Override
  public Set<String> keys() {
    return Sets.union(first.keys(), second.keys());
  }

  @Override
  public boolean isNumeric() {
    return first.isNumeric() || second.isNumeric();
  }
}
