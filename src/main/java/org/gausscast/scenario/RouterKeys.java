package org.gausscast.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.gausscast.scenario.Grammar.LONGEST_TIME;
import static org.gausscast.scenario.Grammar.sweep;
import static org.gausscast.scenario.yaml.Field.optional;
import static org.gausscast.scenario.yaml.NumberShape.real;
import static org.gausscast.scenario.yaml.NumberShape.whole;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.kernel.Router;
import org.gausscast.scenario.yaml.Field;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.WordShape;
import org.gausscast.text.Words;

/** The keys under {@code links} that describe the routers. */
@API(status = INTERNAL)
public final class RouterKeys {
  /** As a {@link Scope} names them. */
  public static final String ALL =
      "links.buffer links.channels links.credit_delay links.arbitration";

  private static final int MOST = 1_000_000_000;

  private RouterKeys() {}

  static List<Field> fields() {
    return List.of(
        optional(
            "buffer",
            sweep(whole(1, MOST, "unlimited")),
            "The messages that each virtual channel holds; unlimited by default."),
        optional(
            "channels",
            sweep(whole(1, MOST, "auto")),
            "The virtual channels of each link; by default as many as prevent deadlock."),
        optional(
            "credit_delay",
            sweep(real(0, LONGEST_TIME)),
            "From a slot's being freed until the sender can use it; 0 by default."),
        optional(
            "arbitration",
            sweep(WordShape.of("fifo", "transit-first")),
            "Whether a node's own messages wait for those that pass through; fifo by default."));
  }

  /** Whether links, as they are written, have a buffer in any of their cells. */
  static boolean hasBuffer(Value links) {
    return links instanceof Mapping keys
        && keys.has("buffer")
        && !Words.fold(keys.get("buffer").typed()).equals("unlimited");
  }

  /** Empty unless there is a buffer, or channels are asked for. */
  static Optional<Router> router(Mapping links, Problems problems) {
    int buffer = count(links, "buffer");
    double creditDelay = links.find("credit_delay") instanceof Scalar delay ? delay.real() : 0;
    boolean transitFirst =
        links.find("arbitration") instanceof Scalar rule && rule.text().equals("transit-first");
    if (transitFirst && buffer == Router.UNLIMITED) {
      problems.add(
          links.get("arbitration").at(),
          "links.arbitration",
          "'transit-first' needs a buffer, such as 'buffer: 4'");
    }
    // A sweep of buffers may end with an unlimited one.
    if (creditDelay > 0 && !links.has("buffer")) {
      problems.add(
          links.get("credit_delay").at(),
          "links.credit_delay",
          "does nothing without a buffer, such as 'buffer: 4'");
    }
    return buffer < Router.UNLIMITED || links.has("channels")
        ? Optional.of(new Router(buffer, count(links, "channels"), creditDelay, transitFirst))
        : Optional.empty();
  }

  private static int count(Mapping links, String key) {
    return links.find(key) instanceof Scalar count && count.number()
        ? count.integer()
        : Router.UNLIMITED;
  }
}
