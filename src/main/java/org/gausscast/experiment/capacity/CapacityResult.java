package org.gausscast.experiment.capacity;

import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;

/**
 * The most traffic that one protocol carries steadily in one cell.
 *
 * @param capacity the mean over the placements, in the unit of the key that was raised. It is 0 if
 *     the other traffic alone saturates the network, and NaN if no amount does. One random
 *     placement gives no bounds
 * @param overloadThroughput what gets through when twice the capacity is offered, in the same unit
 * @param deadlockRate the share of the placements in which any run deadlocked; NaN with no routers,
 *     as are the next two
 * @param cycleRate the share in which any run had a dependency cycle. With buffers no load is then
 *     safe, and the lower bound of the capacity is 0
 * @param channelsUsed the most that any link needed
 */
@API(status = STABLE, since = "0.4.0")
public record CapacityResult(
    Cell cell,
    Contender protocol,
    Estimate capacity,
    double overloadThroughput,
    double deadlockRate,
    double cycleRate,
    double channelsUsed)
    implements StudyRow {
  @Override
  public Map<String, Double> columns() {
    return ImmutableMap.of(
        "capacity",
        capacity.value(),
        "capacity_low",
        capacity.low(),
        "capacity_high",
        capacity.high(),
        "overload_throughput",
        overloadThroughput,
        "deadlock_rate",
        deadlockRate,
        "cycle_rate",
        cycleRate,
        "channels_used",
        channelsUsed);
  }
}
