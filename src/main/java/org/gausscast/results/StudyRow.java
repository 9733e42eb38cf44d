package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;

/** What a study found for one protocol in one cell. Do not implement it. */
@API(status = STABLE, since = "0.4.0")
public interface StudyRow {
  Cell cell();

  Contender protocol();

  /** Its figures, by their columns in {@code summary.csv} and in that order; NaN for none. */
  Map<String, Double> columns();

  /** The placement that the folder gets a scenario for, if any. */
  @API(status = INTERNAL)
  default Optional<PlacementFiles.Found> placement() {
    return Optional.empty();
  }
}
