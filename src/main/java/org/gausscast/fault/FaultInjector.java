package org.gausscast.fault;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Makes the trials of one cell, in any order. A trial depends only on the scenario's seed, the
 * network, the placement settings and its own number. One thread uses an injector.
 */
public final class FaultInjector {
  /** In place of a source: each trial draws its own. */
  public static final int RANDOM_SOURCE = -1;

  private static final Subsets NOTHING = Subsets.of(new long[0], 0);

  private record Pickers(int source, Picker nodes, Picker links) {}

  private final Topology topology;
  private final int source;
  private final FaultPlan plan;
  private final long cellSeed;
  private final boolean timesAreRandom;
  private final TrialRandom random = new TrialRandom();
  private final Map<Subsets, Set<Long>> pools = new WeakHashMap<>();
  private @Nullable Pickers latest;

  public FaultInjector(Topology topology, int source, FaultPlan plan, long seed) {
    this.topology = topology;
    this.source = source;
    this.plan = plan;
    timesAreRandom = !plan.hasFixedTimes();
    // Neither a graph file's path nor the faults' time belongs here: they move no fault.
    String network = topology.file().isPresent() ? "file" : topology.name();
    String text = network + " " + topology.nodes() + " " + plan.modeName();
    text += " " + plan.nodeCount() + " " + plan.linkCount();
    if (plan instanceof FaultPlan.Placed placed && placed.hasProbability()) {
      text += " " + Double.doubleToLongBits(placed.nodeProbability());
      text += " " + Double.doubleToLongBits(placed.linkProbability());
    }
    cellSeed =
        Hashing.murmur3_128().newHasher().putLong(seed).putString(text, UTF_8).hash().asLong();
  }

  /** Trial {@code number} of a sample. */
  public Trial sample(long number) {
    long seed = TrialRandom.seedOf(cellSeed, number);
    Pickers pickers = pickers(drawSource(seed));
    long[] nodes = draw(pickers.nodes, seed, Purpose.NODES);
    // A block's links take the nodes' stream, which gives them the same centre.
    Purpose ofLinks = pickers.links instanceof Blocks ? Purpose.NODES : Purpose.LINKS;
    return strike(number, seed, pickers.source, nodes, draw(pickers.links, seed, ofLinks));
  }

  private long[] draw(Picker picker, long seed, Purpose purpose) {
    return picker.equals(NOTHING) ? new long[0] : picker.draw(random.restart(seed, purpose));
  }

  /** The trial with placement {@code number}, from 0 to {@link #placements} − 1. */
  public Trial enumerate(long number) {
    long seed = TrialRandom.seedOf(cellSeed, number);
    Pickers pickers = pickers(drawSource(seed));
    Picker.Enumerable links = enumerable(pickers.links);
    long linkChoices = links.choices();
    long[] nodes = enumerable(pickers.nodes).choice(number / linkChoices);
    return strike(number, seed, pickers.source, nodes, links.choice(number % linkChoices));
  }

  /**
   * The number of placements, saturating at {@code Long.MAX_VALUE}.
   *
   * @throws IllegalArgumentException if they cannot be listed
   */
  public long placements() {
    checkArgument(
        !(plan instanceof FaultPlan.Placed some && some.hasProbability()),
        "'all' cannot be combined with a probability, since placements are not equally likely; give a number of trials");
    boolean followsSource =
        plan instanceof FaultPlan.Placed placed && !placed.mode().equals(BuiltInMode.RANDOM);
    checkArgument(
        source != RANDOM_SOURCE || topology.isSymmetric() || !followsSource,
        "with a random source the placements on %s differ from trial to trial; give a source or a number of trials",
        topology.name());
    Pickers pickers = pickers(Math.max(0, source));
    return LongMath.saturatedMultiply(
        enumerable(pickers.nodes).choices(), enumerable(pickers.links).choices());
  }

  /** Whether sampling gives each placement equally often, as enumerating does. */
  public boolean isUniform() {
    Pickers pickers = pickers(Math.max(0, source));
    return enumerable(pickers.nodes).isUniform() && enumerable(pickers.links).isUniform();
  }

  /** The trial with these faults, which the plan must allow. */
  Trial with(int from, long[] nodes, long[] links) {
    return strike(0, cellSeed, from, nodes, links);
  }

  /** Whether the mode could pick these distinct nodes or links; false if that cannot be told. */
  boolean allows(int from, long[] members, boolean links) {
    Picker picker = links ? pickers(from).links : pickers(from).nodes;
    if (picker instanceof Subsets pool) {
      long all = links ? topology.links() : topology.nodes() - 1L;
      return pool.poolSize() == all || membersOf(pool).containsAll(Longs.asList(members));
    }
    return picker instanceof Clusters clusters && clusters.isConnected(members);
  }

  private Set<Long> membersOf(Subsets pool) {
    LongStream members = LongStream.range(0, pool.poolSize()).map(pool.pool());
    return pools.computeIfAbsent(pool, unused -> members.boxed().collect(toSet()));
  }

  private Picker.Enumerable enumerable(Picker picker) {
    if (picker instanceof Picker.Enumerable enumerable) {
      return enumerable;
    }
    throw new IllegalArgumentException(
        "the mode '" + plan.modeName() + "' cannot list its placements; give a number of trials");
  }

  private int drawSource(long seed) {
    if (source != RANDOM_SOURCE) {
      return source;
    }
    random.restart(seed, Purpose.SOURCE);
    int drawn;
    do {
      drawn = random.nextInt(topology.nodes());
    } while (plan instanceof FaultPlan.Fixed fixed && fixed.nodes().contains(drawn));
    return drawn;
  }

  private Pickers pickers(int from) {
    if (latest == null || latest.source != from) {
      latest = newPickers(from);
    }
    return latest;
  }

  private Pickers newPickers(int from) {
    if (plan instanceof FaultPlan.Placed placed) {
      Site site = new Site(topology, from, placed.radius());
      return new Pickers(
          from,
          placed.nodeProbability() > 0
              ? new BernoulliSampler(Pools.allNodes(site, 0), placed.nodeProbability())
              : placed.nodeCount() == 0
                  ? NOTHING
                  : placed.mode().nodes(site, placed.nodeCount(), placed.options()),
          placed.linkProbability() > 0
              ? new BernoulliSampler(Pools.allLinks(site, 0), placed.linkProbability())
              : placed.linkCount() == 0
                  ? NOTHING
                  : placed.mode().links(site, placed.linkCount(), placed.options()));
    }
    FaultPlan.Fixed fixed = (FaultPlan.Fixed) plan;
    return new Pickers(from, new Always(fixed.nodes()), new Always(fixed.links()));
  }

  private Trial strike(long number, long seed, int from, long[] pickedNodes, long[] links) {
    if (plan instanceof FaultPlan.Placed placed) {
      Arrays.sort(pickedNodes);
      Arrays.sort(links);
      if (!(placed.mode() instanceof BuiltInMode)) {
        checkPlugIn(from, pickedNodes, links);
      }
    }
    int[] nodes = new int[pickedNodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = (int) pickedNodes[i];
    }
    if (timesAreRandom) {
      random.restart(seed, Purpose.TIMES);
    }
    double[] times = new double[nodes.length + links.length];
    for (int i = 0; i < times.length; i++) {
      times[i] = plan.time(i).draw(random);
    }
    return new Trial(number, from, new Faults(nodes, links, times), seed, radius(from));
  }

  /** The radius that {@code near-source} uses round this source; 0 in other modes. */
  @API(status = INTERNAL)
  public int radius(int from) {
    Pickers pickers = pickers(from);
    if (!(plan instanceof FaultPlan.Placed placed)
        || !placed.mode().equals(BuiltInMode.NEAR_SOURCE)) {
      return 0;
    }
    return Ints.max(
        placed.radius(), ((Subsets) pickers.nodes).radius(), ((Subsets) pickers.links).radius());
  }

  private void checkPlugIn(int from, long[] nodes, long[] links) {
    LongPredicate isNode = node -> node >= 0 && node < topology.nodes();
    LongPredicate isLink =
        link ->
            isNode.test(Link.low(link))
                && Link.low(link) < Link.high(link)
                && topology.portTo(Link.low(link), Link.high(link)) >= 0;
    checkState(
        areRight(nodes, plan.nodeCount(), isNode.and(node -> node != from))
            && areRight(links, plan.linkCount(), isLink),
        "the mode '%s' must pick %s distinct nodes other than the source and %s distinct links",
        plan.modeName(),
        plan.nodeCount(),
        plan.linkCount());
  }

  private static boolean areRight(long[] picked, int count, LongPredicate allowed) {
    return picked.length == count
        && Arrays.stream(picked).filter(allowed).distinct().count() == count;
  }

  private record Always(List<? extends Number> members) implements Picker.Enumerable {
    @Override
    public long[] draw(RandomGenerator random) {
      return Longs.toArray(members);
    }

    @Override
    public long choices() {
      return 1;
    }

    @Override
    public long[] choice(long index) {
      return Longs.toArray(members);
    }
  }
}
