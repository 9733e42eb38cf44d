package org.gausscast.option;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** An extension's options in one cell, checked and with defaults filled in. */
public record Options(Map<String, String> values) {
  public static final Options NONE = new Options(Map.of());

  public Options {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** The value of a {@link Option.Choice} or an {@link Option.Text}. */
  public String text(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("options() declares no '" + key + "'");
    }
    return value;
  }

  public double real(String key) {
    return text(key).equals("never") ? Double.POSITIVE_INFINITY : Double.parseDouble(text(key));
  }

  public long whole(String key) {
    return Long.parseLong(text(key));
  }
}
