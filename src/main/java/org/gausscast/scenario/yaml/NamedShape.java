package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A shape that the JSON Schema spells out once, under {@code definitions}, and refers to by name.
 */
public record NamedShape(String name, Shape shape) implements Shape {
  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    return shape.check(raw, key, problems);
  }

  @Override
  public Map<String, Object> schema() {
    return ImmutableMap.of("$ref", "#/definitions/" + name);
  }

  @Override
  public Set<String> keys() {
    return shape.keys();
  }

  @Override
  public boolean isNumeric() {
    return shape.isNumeric();
  }
}
