package org.gausscast.option;

import java.util.List;

/** One key that an extension takes, with its default and the values that it allows. */
public sealed interface Option {
  String key();

  /**
   * A finite number from {@code min} to {@code max}. With an infinite default, it may also be the
   * word {@code never}, which stands for that.
   */
  record Real(String key, double byDefault, double min, double max) implements Option {}

  /** A whole number from {@code min} to {@code max}. */
  record Whole(String key, long byDefault, long min, long max) implements Option {}

  /** One of some words. */
  record Choice(String key, String byDefault, List<String> choices) implements Option {}

  /** Any one line of text. */
  record Text(String key, String byDefault) implements Option {}
}
