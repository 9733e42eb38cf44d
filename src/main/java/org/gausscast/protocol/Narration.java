package org.gausscast.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.gausscast.kernel.Fault;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/** Puts a controller's decisions into words, for {@code replay -vv}. */
record Narration(Topology topology, Planner planner) {
  String learnt(Fault fault, boolean mayHaveHurt) {
    String where = name(fault.node());
    String what =
        fault.isNode() ? "node " + where : "the link from " + where + " to " + name(fault.other());
    return "the source learns that %s has failed, which %s hurt the last round"
        .formatted(what, mayHaveHurt ? "may have" : "cannot have");
  }

  static String waits(OptionalDouble wait) {
    return wait.isEmpty()
        ? "no round starts, as it would be after give_up"
        : "the next round waits " + Decimals.plain(wait.getAsDouble()) + " steps for hold_off";
  }

  /** Of one of the {@code plans} that start together. */
  String began(int round, int faultsKnown, List<Plan> plans, Plan plan) {
    String root = name(plan.tree().root());
    String selector = planner.rootFinder().map(finder -> finder.selector().id()).orElse("");
    int bridges = plan.repairs().bridgeCount();
    String why = round == 0 ? "opens the broadcast" : "starts because of that news";
    return "round %s %s, with %s known: "
            .formatted(round + 1, why, Words.count(faultsKnown, "fault"))
        + switch (plan.search()) {
          case FOUND -> "the selector " + selector + " chose the root " + root;
          case FAILED ->
              "the selector " + selector + " found no valid root, so it spreads from " + root;
          case TOO_FEW ->
              "there is no valid root and max_roots is too few to reach every node; it spreads from "
                  + root;
          case NOT_MADE -> "it spreads from the source " + root;
        }
        + (plans.size() == 1 ? "" : ", one of " + plans.size() + " roots at once")
        + (bridges == 0 ? "" : ", with " + Words.count(bridges, "repair link"));
  }

  private String name(int node) {
    return topology.plane().map(plane -> node + " " + plane.point(node)).orElse(topology.id(node));
  }
}
