package org.gausscast.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.gausscast.option.Options;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.protocol.ProtocolType;

/** One entry of a scenario's {@code protocols}, with its options for one cell. */
public record Contender(String name, ProtocolType type, Options options) {
  /** What its type declares. */
  @API(status = INTERNAL)
  public ProtocolTraits traits() {
    return type.declaredTraits();
  }
}
