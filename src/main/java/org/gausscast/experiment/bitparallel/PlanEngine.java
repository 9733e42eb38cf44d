package org.gausscast.experiment.bitparallel;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.protocol.Plan;
import org.gausscast.protocol.Planner;
import org.gausscast.protocol.Repairs;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.StoredTree;
import org.gausscast.topology.Topology;

/**
 * Any protocol that spreads along trees, from the plans that the kernel would follow. Each plan
 * takes a lane, so a trial with several roots takes several. What is left after the pass down the
 * tree is small, and is done trial by trial: by {@link MultiRootCoverage}, and by {@link
 * RepairSpread}.
 */
final class PlanEngine implements BitParallelEngine {
  private final Topology topology;
  private final Planner planner;
  private final HopTimes times;
  private final TreeLanes words;
  private final MultiRootCoverage overlay;
  private final RepairSpread bridging;
  private final StoredTree[] trees = new StoredTree[LANES];

  /** The plans of the trials that are in the lanes. */
  private final List<List<Plan>> loaded = new ArrayList<>();

  PlanEngine(Topology topology, int origin, Planner planner, HopTimes times) {
    this.topology = topology;
    this.planner = planner;
    this.times = times;
    words = new TreeLanes(StoredTree.tableOf(topology, origin));
    overlay = new MultiRootCoverage(words, trees);
    bridging = new RepairSpread(words);
  }

  @Override
  public void run(Trial[] trials, int count, Outcome[] into) {
    words.clear();
    for (int i = 0; i < count; i++) {
      Faults faults = trials[i].faults();
      List<Plan> plans = planner.plan(trials[i].source(), faults.nodes(), faults.links());
      if (words.lanes() + plans.size() > LANES) {
        finish(trials, i, into);
        words.clear();
      }
      loaded.add(plans);
      for (Plan plan : plans) {
        trees[words.lanes()] = StoredTree.moved(topology, words.table, plan.tree().root());
        words.add(trees[words.lanes()], faults);
      }
    }
    finish(trials, count, into);
  }

  /** Measures the loaded trials, which are those just before {@code end}. */
  private void finish(Trial[] trials, int end, Outcome[] into) {
    words.spread();
    int lane = 0;
    int index = end - loaded.size();
    for (List<Plan> plans : loaded) {
      into[index] = outcome(trials[index], plans, lane);
      index++;
      lane += plans.size();
    }
    loaded.clear();
  }

  private Outcome outcome(Trial trial, List<Plan> plans, int firstLane) {
    Plan last = plans.get(plans.size() - 1);
    Reach reach = overlay.of(trial.source(), firstLane, plans.size());
    Reach mended = Reach.NONE;
    int[] relocations = new int[plans.size()];
    List<Integer> roots = new ArrayList<>(plans.size());
    long arrivals = 0;
    long drops = 0;
    for (int i = 0, lane = firstLane; i < plans.size(); i++, lane++) {
      Plan plan = plans.get(i);
      roots.add(plan.rootless() ? RootFinder.NONE : plan.tree().root());
      relocations[i] = trees[lane].depth(trial.source());
      arrivals += relocations[i] + words.reached(lane) - 1;
      if (plan.repairs().equals(Repairs.NONE)) {
        drops += words.drops(lane).length;
      } else {
        checkState(plans.size() == 1, "a plan with repairs must be alone");
        mended = bridging.of(trees[lane], plan.repairs(), trial.faults(), lane, relocations[i]);
      }
    }
    // The kernel adds them up in the order that they end.
    Arrays.sort(relocations);
    double relocationSteps = 0;
    for (int hops : relocations) {
      relocationSteps += times.after(hops);
    }
    return new Outcome(
        new Measures(
            roots.get(roots.size() - 1),
            topology.nodes() - trial.faults().nodes().length,
            reach.nodes() + mended.nodes(),
            times.after(Math.max(reach.hops(), mended.hops())),
            relocationSteps,
            plans.size(),
            arrivals + mended.nodes() + drops,
            arrivals - (reach.nodes() - 1),
            0,
            last.repairs().bridgeCount()),
        last.search(),
        roots);
  }
}
