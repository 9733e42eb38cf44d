package org.gausscast.worst;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.metrics.Measures;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Words;

/**
 * The placement with the least reach, and among those the most steps, that a search has met.
 *
 * @param evaluations the placements that were run
 * @param exhaustive whether those were all that there are, which makes it exact
 */
@API(status = STABLE, since = "0.2.0")
public record WorstCase(
    Cell cell,
    Contender protocol,
    Trial trial,
    Measures measures,
    long evaluations,
    boolean exhaustive)
    implements StudyRow {
  @API(status = STABLE, since = "0.4.0")
  @Override
  public Map<String, Double> columns() {
    return ImmutableMap.of(
        "worst_reach",
        (double) measures.reach(),
        "worst_healthy",
        (double) measures.healthy(),
        "worst_steps",
        measures.steps(),
        "evaluations",
        (double) evaluations,
        "exhaustive",
        exhaustive ? 1.0 : 0,
        "deadlock_rate",
        cell.setting().links().router().isEmpty() ? Double.NaN : isDeadlocked() ? 1 : 0);
  }

  /** Runs the placement again, if its cell has buffers. */
  @API(status = INTERNAL)
  public boolean isDeadlocked() {
    return cell.setting().links().hasBuffers()
        && new Simulation(cell)
            .channelUse(trial, protocol)
            .flatMap(ChannelUse::deadlock)
            .isPresent();
  }

  /** Whether it is exact, in words. */
  @API(status = INTERNAL)
  public String verdict() {
    return (exhaustive ? "exact, the worst of all " : "only the worst found, of ")
        + Words.count(evaluations, "placement");
  }

  @API(status = INTERNAL)
  @Override
  public Optional<PlacementFiles.Found> placement() {
    return Optional.of(new PlacementFiles.Found(trial, verdict()));
  }
}
