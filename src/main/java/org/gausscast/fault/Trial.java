package org.gausscast.fault;

import org.gausscast.kernel.Faults;

/** What every protocol meets in one trial. {@code seed} drives its links and its protocols. */
public record Trial(long number, int source, Faults faults, long seed) {}
