package org.gausscast.fault;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Options;
import org.gausscast.topology.Topology;

/** The faults of one cell: how many there are, and how each trial gets them. */
public sealed interface FaultPlan {
  /** What the {@code mode} column says. */
  String modeName();

  /** 0 where nodes fail with a probability; the same goes for links. */
  int nodeCount();

  int linkCount();

  /** When a fault strikes; the nodes come first, then the links. */
  TimeLaw time(int index);

  /** The laws of all the faults' times, some perhaps more than once. */
  List<TimeLaw> times();

  default boolean hasFixedTimes() {
    return times().stream().allMatch(TimeLaw.Constant.class::isInstance);
  }

  /** More failed nodes than this are all but impossible. */
  @API(status = INTERNAL)
  default long mostNodes(Topology topology) {
    return this instanceof Placed placed
        ? nodeCount() + BernoulliSampler.most(topology.nodes() - 1L, placed.nodeProbability)
        : nodeCount();
  }

  /** The same for links. */
  @API(status = INTERNAL)
  default long mostLinks(Topology topology) {
    return this instanceof Placed placed
        ? linkCount() + BernoulliSampler.most(topology.links(), placed.linkProbability)
        : linkCount();
  }

  /** The same for both together. */
  @API(status = INTERNAL)
  default long mostFaults(Topology topology) {
    return mostNodes(topology) + mostLinks(topology);
  }

  /**
   * Faults that a mode places anew in each trial.
   *
   * @param nodeProbability in place of a count, the chance that each node but the source fails;
   *     else 0
   * @param linkProbability the same for each link
   */
  record Placed(
      FaultMode mode,
      Options options,
      int nodeCount,
      int linkCount,
      int radius,
      TimeLaw time,
      @API(status = STABLE, since = "0.2.0") double nodeProbability,
      @API(status = STABLE, since = "0.2.0") double linkProbability)
      implements FaultPlan {
    @API(status = STABLE, since = "0.2.0")
    public Placed {}

    public Placed(
        FaultMode mode, Options options, int nodeCount, int linkCount, int radius, TimeLaw time) {
      this(mode, options, nodeCount, linkCount, radius, time, 0, 0);
    }

    /** Whether the number of faults differs from trial to trial. */
    @API(status = STABLE, since = "0.2.0")
    public boolean hasProbability() {
      return nodeProbability + linkProbability > 0;
    }

    @Override
    public String modeName() {
      return mode.name();
    }

    @Override
    public TimeLaw time(int index) {
      return time;
    }

    @Override
    public List<TimeLaw> times() {
      return nodeCount + linkCount == 0 && !hasProbability() ? List.of() : List.of(time);
    }
  }

  /** The same faults in every trial. */
  record Fixed(List<Integer> nodes, List<Long> links, List<TimeLaw> times) implements FaultPlan {
    @Override
    public String modeName() {
      return "fixed";
    }

    @Override
    public int nodeCount() {
      return nodes.size();
    }

    @Override
    public int linkCount() {
      return links.size();
    }

    @Override
    public TimeLaw time(int index) {
      return times.get(index);
    }
  }
}
