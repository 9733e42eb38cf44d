package org.gausscast.fault;

import org.gausscast.option.Extension;
import org.gausscast.option.Options;

/**
 * A rule for placing faults. Plug-ins provide this through {@link java.util.ServiceLoader}.
 *
 * <p>Both methods are tried before a run starts, only for a count above zero. To refuse a count, a
 * network or an option, throw {@link IllegalArgumentException}; its message goes to the user.
 */
public interface FaultMode extends Extension {
  /** Picks {@code count} nodes, never the source. */
  Picker nodes(Site site, int count, Options options);

  /** Picks {@code count} links. */
  default Picker links(Site site, int count, Options options) {
    throw new IllegalArgumentException("the mode '" + name() + "' places no link faults");
  }
}
