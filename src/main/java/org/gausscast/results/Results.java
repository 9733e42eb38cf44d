package org.gausscast.results;

import java.util.List;

/** What {@code summary.csv} holds: at least one cell, all with the same columns and protocols. */
public record Results(List<CellResult> cells) {
  public List<String> columns() {
    return List.copyOf(cells.get(0).columns().keySet());
  }

  public List<String> protocols() {
    return List.copyOf(cells.get(0).protocols().keySet());
  }
}
