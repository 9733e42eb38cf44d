package org.gausscast.protocol;

import org.gausscast.kernel.Detection;
import org.gausscast.kernel.LinkModel;
import org.gausscast.topology.Topology;

/** What a protocol may know of its cell before any trial. */
public record Setting(Topology topology, LinkModel links, Detection detection) {}
