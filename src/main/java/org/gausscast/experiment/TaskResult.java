package org.gausscast.experiment;

import java.io.Serializable;
import java.util.List;
import org.gausscast.results.ChunkResult;

/**
 * The first trials of a task, or all of them.
 *
 * @param nanosPerTrial what each further trial would have cost
 * @param trials empty unless a program asked for each trial
 */
record TaskResult(ChunkResult result, double nanosPerTrial, List<TrialResult> trials)
    implements Serializable {}
