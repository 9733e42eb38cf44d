package org.gausscast.reliability;

import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.gausscast.fault.FaultPlan;
import org.gausscast.scenario.Cell;

/** Some of the counts of faults that a cell can have, over which failure is about as common. */
record Stratum(FaultCount nodes, FaultCount links) implements Serializable {
  /** All that a cell can have. */
  static Stratum of(Cell cell) {
    FaultPlan.Placed plan = (FaultPlan.Placed) cell.faults();
    Counts all = FaultSets.elements(cell);
    return new Stratum(
        FaultCount.of(all.nodes(), plan.nodeCount(), plan.nodeProbability()),
        FaultCount.of(all.links(), plan.linkCount(), plan.linkProbability()));
  }

  Counts most() {
    return new Counts(nodes.most(), links.most());
  }

  /** Whether it has only one pair of counts, which is {@link #most}. */
  boolean isSingle() {
    return nodes.least() == nodes.most() && links.least() == links.most();
  }

  /** Whether the counts are the same in every trial. */
  boolean isFixed() {
    return nodes.probability() == 0 && links.probability() == 0;
  }

  /** Its parts between some counts, each with its chance unless that is too small for a double. */
  Map<Stratum, Double> cutAt(NavigableSet<Integer> ends) {
    Map<Stratum, Double> parts = new LinkedHashMap<>();
    Map<FaultCount, Double> ofLinks = Maps.toMap(links.cutAt(ends), FaultCount::chance);
    for (FaultCount some : nodes.cutAt(ends)) {
      double chance = some.chance();
      ofLinks.forEach((others, theirs) -> parts.put(new Stratum(some, others), chance * theirs));
    }
    parts.values().removeIf(chance -> chance == 0);
    return parts;
  }

  Supplier<Counts> sampler(RandomGenerator random) {
    IntSupplier ofNodes = nodes.sampler(random);
    IntSupplier ofLinks = links.sampler(random);
    return () -> new Counts(ofNodes.getAsInt(), ofLinks.getAsInt());
  }
}
