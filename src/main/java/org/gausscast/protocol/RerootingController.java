package org.gausscast.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** The source's side of a tree broadcast: what it knows, its rounds, and when it needs another. */
final class RerootingController {
  /** A plan that the source set going at {@code start}. */
  record Round(Plan plan, double start) {}

  private final Topology topology;
  private final Planner planner;
  private final Pacing pacing;
  private final Narration narration;
  private final double longestHop;
  private final List<Fault> known = new ArrayList<>();
  private final Set<Long> knownKeys = new HashSet<>();
  private final List<Round> rounds = new ArrayList<>();
  private int source;
  private int firstOfLatest;
  private int timesPlanned;

  RerootingController(Planner planner, Pacing pacing, Setting setting) {
    LinkModel links = setting.links();
    narration = new Narration(setting.topology(), planner);
    topology = setting.topology();
    this.pacing = pacing;
    this.planner = planner;
    // In a queue, a message can wait behind those of any earlier round or other broadcast.
    longestHop = links.hasQueues() ? Double.POSITIVE_INFINITY : links.delay().max();
  }

  void reset(int source, List<Fault> faults) {
    this.source = source;
    rounds.clear();
    timesPlanned = 0;
    known.clear();
    known.addAll(faults);
    knownKeys.clear();
  }

  int source() {
    return source;
  }

  Round round(int number) {
    return rounds.get(number);
  }

  int roundCount() {
    return rounds.size();
  }

  /** Plans from all that is known, and returns the number of the first of the new rounds. */
  int planRound(Node at) {
    int[] nodes = new int[known.size()];
    long[] links = new long[known.size()];
    int nodeCount = 0;
    int linkCount = 0;
    for (Fault fault : known) {
      if (fault.isNode()) {
        nodes[nodeCount++] = fault.node();
      } else {
        links[linkCount++] = fault.key();
      }
    }
    firstOfLatest = rounds.size();
    List<Plan> plans =
        planner.plan(source, Arrays.copyOf(nodes, nodeCount), Arrays.copyOf(links, linkCount));
    for (Plan plan : plans) {
      rounds.add(new Round(plan, at.time()));
      at.narrate(() -> narration.began(timesPlanned, known.size(), plans, plan));
    }
    timesPlanned++;
    return firstOfLatest;
  }

  /** How long the next round must wait from {@code now}; empty if that is too late to start one. */
  OptionalDouble waitForRound(double now) {
    double due =
        Math.max(now, TimeLaw.later(rounds.get(rounds.size() - 1).start, pacing.holdOff()));
    return due > pacing.giveUp() ? OptionalDouble.empty() : OptionalDouble.of(due - now);
  }

  /** Notes a fault, and returns whether it is new and may have hurt the last round. */
  boolean learn(Node at, Fault fault) {
    // Most trials learn nothing after the start, so the index is filled only when needed.
    for (int i = knownKeys.size(); i < known.size(); i++) {
      knownKeys.add(known.get(i).key());
    }
    if (!knownKeys.add(fault.key())) {
      return false;
    }
    known.add(fault);
    boolean hurt =
        rounds.subList(firstOfLatest, rounds.size()).stream()
            .anyMatch(round -> mayHaveHurt(fault, round));
    at.narrate(() -> narration.learnt(fault, hurt));
    return hurt;
  }

  private boolean mayHaveHurt(Fault fault, Round round) {
    Tree tree = round.plan.tree();
    Repairs repairs = round.plan.repairs();
    int entered = fault.isNode() ? fault.node() : tree.childEnd(fault.key());
    boolean inTree =
        fault.isNode()
            ? tree.childCount(entered) > 0
            : entered >= 0 && !knownKeys.contains(Link.of(entered, entered));
    if (!inTree
        && !repairs.dependOn(fault)
        && (fault.isNode() || !round.plan.detoursOver(fault.key(), topology, source))) {
      return false;
    }
    int hops = tree.depth(source) + Math.max(inTree ? tree.depth(entered) : 0, repairs.finish());
    return fault.time() <= TimeLaw.later(round.start, hops * longestHop);
  }
}
