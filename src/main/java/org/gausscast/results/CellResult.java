package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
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

  /** Its standard columns, typed. */
  @API(status = INTERNAL)
  public CellFacts facts() {
    return CellFacts.of(columns);
  }

  /** Any measure, with its bounds if it has any. */
  @API(status = INTERNAL)
  public Estimate estimate(Measure measure, String protocol) {
    String own = columns.get(measure.column());
    return own == null
        ? protocol(protocol).estimate(measure)
        : new Estimate(
            own.isEmpty() ? Double.NaN : Double.parseDouble(own), Double.NaN, Double.NaN);
  }
}
