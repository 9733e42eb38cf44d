package org.gausscast.metrics;

/**
 * One protocol's trials in one cell, all told.
 *
 * @param worstTrial the trial with the least reach; among those, the first with the most steps
 */
public record Summary(
    long trials,
    long successes,
    Estimate success,
    double rootFoundRate,
    Estimate reach,
    int reachMin,
    double coverageMean,
    Estimate steps,
    double stepsMax,
    double relocationMean,
    Estimate messages,
    double duplicatesMean,
    double roundsMean,
    double controlMessagesMean,
    double repairLinksMean,
    long worstTrial) {}
