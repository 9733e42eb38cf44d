package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The router at every node: its virtual channels, their slots and its arbiter. docs/routers.md has
 * the rules.
 *
 * @param buffer the messages that each channel holds, or {@link #UNLIMITED}
 * @param channels those of each direction of a link; {@link #UNLIMITED} gives as many as are needed
 * @param creditDelay from a slot's being freed until the sender can use it
 * @param transitFirst whether a node's own message waits for all others that can leave
 */
@API(status = STABLE, since = "0.4.0")
public record Router(int buffer, int channels, double creditDelay, boolean transitFirst) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public Router {
    checkArgument(buffer > 0 && channels > 0, "a router needs a channel and a slot");
    checkArgument(
        creditDelay >= 0 && Double.isFinite(creditDelay),
        "the credit delay must be finite and not negative");
  }
}
