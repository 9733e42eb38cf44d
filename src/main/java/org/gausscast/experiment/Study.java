package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.Scope;
import org.gausscast.scenario.yaml.Value.Mapping;

/**
 * A question about a scenario that takes a search to answer, such as its capacity. {@link
 * Experiment} runs one as it runs trials. The studies are those of Gausscast: do not implement it.
 *
 * @param <R> its answer for one cell and protocol
 */
@API(status = STABLE, since = "0.4.0")
public interface Study<R extends StudyRow> {
  /** The command that runs it. */
  @API(status = INTERNAL)
  String command();

  /** A scenario's keys with those that it chooses for itself replaced. */
  @API(status = INTERNAL)
  default Mapping adapted(Mapping keys) {
    return keys;
  }

  /** The keys that it understands, and those that play no part in this scenario. */
  @API(status = INTERNAL)
  Scope scope(Scenario scenario);

  /**
   * For a scenario that is adapted, and within its scope.
   *
   * @throws BadInputException naming a key whose value it cannot handle
   */
  @API(status = INTERNAL)
  StudyPlan<?, R> plan(Scenario scenario);
}
