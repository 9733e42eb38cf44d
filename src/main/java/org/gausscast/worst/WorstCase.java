package org.gausscast.worst;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Measures;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;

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
    boolean exhaustive) {}
