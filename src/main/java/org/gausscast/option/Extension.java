package org.gausscast.option;

import java.util.List;

/** What a scenario can choose by name. Implementations are stateless and shared between threads. */
public interface Extension {
  /** The name in scenarios, such as {@code near-source}. */
  String name();

  /** The keys that a scenario may give beside {@code type}. Each is checked, and can be swept. */
  default List<Option> options() {
    return List.of();
  }
}
