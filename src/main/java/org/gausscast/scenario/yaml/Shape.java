package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What may be written at one place in a scenario. The JSON Schema is made from the same shapes. */
public interface Shape {
  /**
   * The value in its one spelling, with defaults filled in; or null, once the reason is among the
   * problems.
   *
   * @param key the dotted key, for messages
   */
  @Nullable Value check(Value raw, String key, Problems problems);

  /** A JSON Schema for the spellings that the manual uses. */
  Map<String, Object> schema();

  /** The keys that belong directly inside, for telling a user where a stray key should go. */
  default Set<String> keys() {
    return Set.of();
  }

  /** Whether a range such as {@code 1..5} can stand for a list of these. */
  default boolean isNumeric() {
    return false;
  }

  static Map<String, Object> anyOf(List<Map<String, Object>> schemas) {
    return schemas.size() == 1 ? schemas.get(0) : ImmutableMap.of("anyOf", schemas);
  }

  /** The schema of text that matches a pattern. */
  static Map<String, Object> matching(String pattern) {
    return ImmutableMap.of("type", "string", "pattern", pattern);
  }

  /** The schema of keys and values, of which only one is described. */
  static Map<String, Object> holding(List<String> required, String key, Map<String, Object> value) {
    return ImmutableMap.of(
        "type", "object", "required", required, "properties", Map.of(key, value));
  }
}
