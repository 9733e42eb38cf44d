package org.gausscast.scenario;

import org.gausscast.option.Options;
import org.gausscast.protocol.ProtocolType;

/** One entry of a scenario's {@code protocols}, with its options for one cell. */
public record Contender(String name, ProtocolType type, Options options) {}
