package org.gausscast.results;

import java.io.Serializable;

/** Consecutive trials of one cell: the unit in which work is shared out and saved. */
public record Chunk(long index, int cell, long firstTrial, int trials) implements Serializable {}
