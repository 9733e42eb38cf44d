package org.gausscast.scenario;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Site;
import org.gausscast.text.Words;

/** Gathers the cells in which {@code near-source} outgrows its radius, to warn of them together. */
final class GrownRadii {
  private static final int MOST_STEPS_NAMED = 4;

  private record Ball(String network, int radius) {}

  /** The first faults of the sweep that need each wider radius. */
  private final Map<Ball, SortedMap<Integer, String>> growth = new LinkedHashMap<>();

  void note(Site site, FaultPlan.Placed plan) {
    int used = new FaultInjector(site.topology(), site.source(), plan, 0).radius(site.source());
    if (used > plan.radius()) {
      growth
          .computeIfAbsent(
              new Ball(site.topology().title(), plan.radius()), unused -> new TreeMap<>())
          .putIfAbsent(used, faults(plan));
    }
  }

  private static String faults(FaultPlan plan) {
    String nodes = Words.count(plan.nodeCount(), "failed node");
    String links = Words.count(plan.linkCount(), "failed link");
    return plan.linkCount() == 0 ? nodes : plan.nodeCount() == 0 ? links : nodes + " and " + links;
  }

  /** One warning for all the networks on which it grows alike. */
  List<String> warnings() {
    Map<String, List<String>> networks = new LinkedHashMap<>();
    growth.forEach(
        (ball, steps) ->
            networks
                .computeIfAbsent(describe(ball, steps), unused -> new ArrayList<>())
                .add(ball.network));
    List<String> warnings = new ArrayList<>();
    networks.forEach(
        (steps, where) ->
            warnings.add(
                "faults.radius: on "
                    + where.get(0)
                    + (where.size() > 1
                        ? " and " + Words.count(where.size() - 1, "other network")
                        : "")
                    + ", near-source "
                    + steps
                    + ". Results can jump where it grows; see radius_used, or set a wider faults.radius"));
    return warnings;
  }

  private static String describe(Ball ball, SortedMap<Integer, String> steps) {
    return "has too little room within radius "
        + ball.radius
        + ", so the radius grows "
        + steps.entrySet().stream()
            .limit(MOST_STEPS_NAMED)
            .map(step -> "to " + step.getKey() + " for " + step.getValue())
            .collect(joining(", "))
        + (steps.size() > MOST_STEPS_NAMED ? ", and on to " + steps.lastKey() : "");
  }
}
