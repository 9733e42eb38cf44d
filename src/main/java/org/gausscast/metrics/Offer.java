package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The stream of broadcasts that a cell offers. A batch has no rate, load or duration: they are NaN.
 *
 * @param rate the broadcasts that each source starts in a step
 * @param load the same as a share of the links' capacity
 * @param warmUp the steps before the measured window
 * @param duration the steps in it
 */
@API(status = STABLE, since = "0.2.0")
public record Offer(double rate, double load, double warmUp, double duration) {}
