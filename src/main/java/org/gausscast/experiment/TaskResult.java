package org.gausscast.experiment;

import java.io.Serializable;
import org.gausscast.results.ChunkResult;

/**
 * The first trials of a task, or all of them.
 *
 * @param nanosPerTrial what each further trial would have cost
 */
record TaskResult(ChunkResult result, double nanosPerTrial) implements Serializable {}
