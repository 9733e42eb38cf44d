package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.metrics.CellTotals;

/**
 * What the columns that every cell has say of it.
 *
 * @param hasNodeProbability whether nodes fail with a probability, and not by a count
 */
@API(status = INTERNAL)
public record CellFacts(
    int number,
    int nodes,
    boolean isGraphFile,
    boolean hasNodeProbability,
    boolean hasLinkProbability) {
  static CellFacts of(Map<String, String> columns) {
    return new CellFacts(
        Integer.parseInt(columns.getOrDefault("cell", "0")),
        Integer.parseInt(columns.getOrDefault("nodes", "0")),
        columns.getOrDefault("topology", "").startsWith("file:"),
        "".equals(columns.get("node_faults")),
        "".equals(columns.get("link_faults")));
  }

  public boolean hasProbability() {
    return hasNodeProbability || hasLinkProbability;
  }

  /** Empty totals for its protocols, to be paired with the one at {@code reference}. */
  CellTotals newTotals(int protocols, int reference) {
    return new CellTotals(protocols, reference, hasNodeProbability ? nodes : 0);
  }
}
