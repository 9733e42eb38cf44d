package org.gausscast.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The settings that an engine or a study understands. Any other keeps a cell away from it unless it
 * is at its default, so a key that is new to the grammar is never passed over in silence.
 *
 * @param understood dotted keys; {@code KEY.*} stands for all that a plug-in declares under one
 * @param ignored keys that play no part, with all that is under them
 */
@API(status = INTERNAL)
public record Scope(Set<String> understood, List<String> ignored) {
  /**
   * These only choose the graph and its tree, the source and the random numbers, or name the
   * results.
   */
  private static final String COMMON =
      "name seed source network network.topology network.k network.tree network.generator network.nodes "
          + "network.offsets network.width network.height network.sides network.dimensions "
          + "network.path network.format network.header network.columns";

  /** Understands these keys, which spaces divide, and those that choose a graph. */
  public static Scope of(String keys) {
    return new Scope(Set.of(), List.of()).and(COMMON).and(keys);
  }

  public Scope and(String keys) {
    return new Scope(
        ImmutableSet.copyOf(Iterables.concat(understood, Splitter.on(' ').split(keys))), ignored);
  }

  public Scope ignoring(List<String> keys) {
    return new Scope(understood, keys);
  }

  /** The first of some changed keys that it neither understands nor ignores. */
  public Optional<String> firstUnknown(Stream<String> changedKeys) {
    return changedKeys
        .filter(key -> !understood.contains(key) && !isUnderKnownKey(key))
        .findFirst();
  }

  private boolean isUnderKnownKey(String key) {
    int dot = key.lastIndexOf('.');
    return ignored.contains(key)
        || (dot > 0
            && (understood.contains(key.substring(0, dot) + ".*")
                || isUnderKnownKey(key.substring(0, dot))));
  }
}
