package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.RootSearch;

/**
 * A broadcast's {@link Measures}, with what that released record has no room for.
 *
 * @param rootSearch the last round's
 * @param roots each round's, as it was announced
 * @param channels of a lone broadcast on routers
 */
@API(status = INTERNAL)
public record Outcome(
    Measures measures, RootSearch rootSearch, List<Integer> roots, Optional<ChannelUse> channels) {
  public Outcome(Measures measures, RootSearch rootSearch, List<Integer> roots) {
    this(measures, rootSearch, roots, Optional.empty());
  }
}
