package org.gausscast.reliability;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Estimate;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;

/**
 * One protocol's chance of missing some healthy node in one cell.
 *
 * @param chance its value is NaN where no failure was found and some set is untried
 * @param smallest the failing set with the fewest faults that its search found
 * @param exactUpTo the greatest count of faults up to which every set was tried; −1 if none
 * @param broadcasts those that its search ran
 * @param search the first of the cells that shared its search
 */
@API(status = STABLE, since = "0.4.0")
public record FailureChance(
    Cell cell,
    Contender protocol,
    Estimate chance,
    Optional<Trial> smallest,
    int exactUpTo,
    long broadcasts,
    int search)
    implements StudyRow {
  @Override
  public Map<String, Double> columns() {
    return ImmutableMap.of(
        "failure_rate",
        chance.value(),
        "failure_low",
        chance.low(),
        "failure_high",
        chance.high(),
        "fewest_faults",
        smallest.map(trial -> (double) trial.faults().size()).orElse(Double.NaN),
        "exact_up_to",
        exactUpTo < 0 ? Double.NaN : exactUpTo);
  }

  /** How far the farther bound is from the value, as a share of it; infinite with no value. */
  public double spread() {
    return spread(chance);
  }

  /** Whether it is below the least that a double can give. */
  @API(status = INTERNAL)
  public boolean isTooSmall() {
    return chance.high() == FailureEstimate.SMALLEST;
  }

  static double spread(Estimate estimate) {
    return estimate.isExact()
        ? 0
        : estimate.value() > 0
            ? Math.max(
                estimate.high() / estimate.value() - 1, 1 - estimate.low() / estimate.value())
            : Double.POSITIVE_INFINITY;
  }

  /** One for each search, unless chance played a part in it. */
  @API(status = INTERNAL)
  @Override
  public Optional<PlacementFiles.Found> placement() {
    return smallest
        .filter(trial -> cell.index() == search && cell.randomKey(protocol).isEmpty())
        .map(trial -> new PlacementFiles.Found(trial, "the fewest faults found to defeat it"));
  }
}
