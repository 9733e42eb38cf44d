package org.gausscast.fault;

import com.google.common.primitives.Longs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The close-pair rule: a uniform first member, then each next a uniform new neighbour of those
 * before. Members are nodes or links; a cluster that takes in the barred member is drawn afresh.
 */
sealed class Clusters implements Picker.Enumerable permits AdjacentPairs {
  /** Clusters are listed in memory, so there is a limit to their members all told. */
  private static final int MAX_LISTED = 4_000_000;

  private static final int MAX_LISTED_SIZE = 64;
  private static final int MAX_ATTEMPTS = 100_000;

  private final Subsets firsts;
  private final LongFunction<long[]> neighbours;
  private final long barred;
  private final int count;
  private final boolean uniform;
  private long @Nullable [] listed;

  /** {@code firsts} is the pool of every link, or of every node but the source. */
  Clusters(Site site, Subsets firsts, boolean ofLinks) {
    Topology topology = site.topology();
    this.firsts = firsts;
    neighbours =
        ofLinks
            ? link -> Pools.linksBeside(topology, link)
            : node -> Pools.nodesBeside(topology, node);
    barred = ofLinks ? -1 : site.source();
    count = firsts.count();
    // Compact clusters, and those at nodes of low degree, can be drawn in more ways than others.
    uniform = count == 2 && topology.isSymmetric();
  }

  @Override
  public long[] draw(RandomGenerator random) {
    long[] cluster = new long[count];
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      cluster[0] = firsts.pool().applyAsLong(random.nextLong(firsts.poolSize()));
      if (grow(cluster, random)) {
        return cluster;
      }
    }
    throw new BadInputException(
        "faults.mode: close-pair found no room for %s faults in %s; ask for fewer"
            .formatted(count, Words.count(MAX_ATTEMPTS, "attempt")));
  }

  private boolean grow(long[] cluster, RandomGenerator random) {
    Set<Long> seen = new HashSet<>();
    seen.add(cluster[0]);
    List<Long> rim = new ArrayList<>();
    for (int size = 1; size < count; size++) {
      for (long neighbour : neighbours.apply(cluster[size - 1])) {
        if (seen.add(neighbour)) {
          rim.add(neighbour);
        }
      }
      if (rim.isEmpty()) {
        return false;
      }
      Collections.swap(rim, random.nextInt(rim.size()), rim.size() - 1);
      cluster[size] = rim.remove(rim.size() - 1);
      if (cluster[size] == barred) {
        return false;
      }
    }
    return true;
  }

  boolean isConnected(long[] members) {
    Set<Long> left = new HashSet<>(Longs.asList(members).subList(1, members.length));
    Deque<Long> reached = new ArrayDeque<>(List.of(members[0]));
    while (!reached.isEmpty()) {
      Arrays.stream(neighbours.apply(reached.pop())).filter(left::remove).forEach(reached::push);
    }
    return left.isEmpty();
  }

  @Override
  public boolean isUniform() {
    return uniform;
  }

  @Override
  public long choices() {
    long[] all = listed();
    return all.length == 0 ? Long.MAX_VALUE : all.length / count;
  }

  @Override
  public long[] choice(long index) {
    return Arrays.copyOfRange(listed(), (int) index * count, (int) (index + 1) * count);
  }

  /** Every cluster end to end, or nothing if there are too many. */
  private long[] listed() {
    if (listed == null) {
      Listing listing = new Listing();
      boolean fits = count <= MAX_LISTED_SIZE && firsts.poolSize() <= MAX_LISTED;
      for (long i = 0; fits && i < firsts.poolSize(); i++) {
        fits = listing.extend(0, new long[] {firsts.pool().applyAsLong(i)}, 1);
      }
      listed = fits ? listing.members.build().toArray() : new long[0];
    }
    return listed;
  }

  /** Wernicke's ESU (2006), which finds each connected set once, from its lowest member. */
  private final class Listing {
    final LongStream.Builder members = LongStream.builder();
    private final long[] cluster = new long[count];
    private final long[][] around = new long[count][];
    private long steps;

    /** Tries each of the first {@code options} of {@code rim} as member {@code size}. */
    boolean extend(int size, long[] rim, int options) {
      for (int i = options - 1; i >= 0; i--) {
        cluster[size] = rim[i];
        if (size + 1 == count) {
          Arrays.stream(cluster).forEach(members);
          steps += count;
          continue;
        }
        around[size] = neighbours.apply(rim[i]);
        long[] next = Arrays.copyOf(rim, i + around[size].length);
        int length = i;
        for (long member : around[size]) {
          if (member > cluster[0] && member != barred && !isBesideEarlier(member, size)) {
            next[length++] = member;
          }
        }
        if (++steps > MAX_LISTED || !extend(size + 1, next, length)) {
          return false;
        }
      }
      return steps <= MAX_LISTED;
    }

    private boolean isBesideEarlier(long member, int size) {
      for (int i = 0; i < size; i++) {
        if (Longs.contains(around[i], member)) {
          return true;
        }
      }
      return false;
    }
  }
}
