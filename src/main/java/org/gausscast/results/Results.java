package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** What {@code summary.csv} holds: at least one cell, all with the same columns and protocols. */
public record Results(List<CellResult> cells) {
  public List<String> columns() {
    return List.copyOf(cells.get(0).columns().keySet());
  }

  public List<String> protocols() {
    return List.copyOf(cells.get(0).protocols().keySet());
  }

  /** Whether each trial has many broadcasts. */
  @API(status = INTERNAL)
  public boolean hasTraffic() {
    return cells.get(0).protocols().values().iterator().next().traffic().isPresent();
  }
}
