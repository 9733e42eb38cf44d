package org.gausscast.experiment;

import org.gausscast.fault.Trial;
import org.gausscast.metrics.Measures;

/** One row of {@code trials.csv}. */
public record TrialResult(int cell, String protocol, Trial trial, Measures measures) {}
