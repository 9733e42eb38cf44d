package org.gausscast.fault;

import org.gausscast.topology.Topology;

/**
 * Where faults are to be placed.
 *
 * @param radius the scenario's {@code faults.radius}
 */
public record Site(Topology topology, int source, int radius) {}
