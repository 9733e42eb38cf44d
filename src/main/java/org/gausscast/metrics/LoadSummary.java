package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * What a {@link Summary} adds under traffic.
 *
 * @param broadcasts how many were measured, in all the trials
 * @param throughput the successful broadcasts that ended in a step of the measured window; NaN if
 *     none was offered
 * @param linkLoadMax the occupancy offered to the busiest direction of a link, over the window's
 *     length; the mean over trials
 * @param saturatedRate the share of trials in which the backlog grew by more than chance explains
 * @param unicastStepsMean the mean time of the packets that arrived; NaN if there were none
 */
@API(status = STABLE, since = "0.2.0")
public record LoadSummary(
    long broadcasts,
    Offer offer,
    double throughput,
    double linkLoadMax,
    double saturatedRate,
    double unicastStepsMean) {}
