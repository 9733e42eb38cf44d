package org.gausscast.traffic;

/**
 * What some traffic did to a network that was empty.
 *
 * @param grows whether the longest queue grew faster than it would at capacity
 * @param shareCarried the broadcasts that ended in the second half of the run, for each that
 *     started in it; NaN if the run was cut short
 * @param shareOfPackets the same for packets, of which one that is dropped has ended too
 * @param channels the most that a link needed; 0 with no routers
 */
public record Strain(
    boolean grows,
    double shareCarried,
    double shareOfPackets,
    int channels,
    boolean hasCycle,
    boolean isDeadlocked) {}
