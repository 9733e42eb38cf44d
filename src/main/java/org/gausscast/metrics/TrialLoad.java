package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * What one trial's traffic did to the network.
 *
 * @param unicastTicks the time that the measured packets took together, if they were delivered
 */
@API(status = INTERNAL)
public record TrialLoad(
    Offer offer,
    double throughput,
    double busiestLink,
    boolean saturated,
    long unicastPackets,
    long unicastTicks) {}
