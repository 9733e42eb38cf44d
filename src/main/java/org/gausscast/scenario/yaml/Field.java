package org.gausscast.scenario.yaml;

import org.jspecify.annotations.Nullable;

/**
 * One key of a {@link MapShape}.
 *
 * @param byDefault written as a user would write it; null if the key has no default
 */
public record Field(
    String key, Shape shape, @Nullable Object byDefault, boolean required, String help) {
  public static Field required(String key, Shape shape, String help) {
    return new Field(key, shape, null, true, help);
  }

  public static Field optional(String key, Shape shape, String help) {
    return new Field(key, shape, null, false, help);
  }

  public static Field withDefault(String key, Shape shape, Object byDefault, String help) {
    return new Field(key, shape, byDefault, false, help);
  }
}
