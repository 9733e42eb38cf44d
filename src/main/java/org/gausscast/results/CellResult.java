package org.gausscast.results;

import java.util.Map;
import org.gausscast.metrics.Summary;

/**
 * One cell's results.
 *
 * @param columns its columns in the CSV files, such as {@code k} and {@code links.loss}, in order
 * @param protocols a summary for each protocol, by name, in the scenario's order
 */
public record CellResult(Map<String, String> columns, Map<String, Summary> protocols) {
  public String column(String name) {
    String value = columns.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no column '" + name + "' among " + columns.keySet());
    }
    return value;
  }

  public Summary protocol(String name) {
    Summary summary = protocols.get(name);
    if (summary == null) {
      throw new IllegalArgumentException("no protocol '" + name + "' among " + protocols.keySet());
    }
    return summary;
  }
}
