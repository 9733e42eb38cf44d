package org.gausscast.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Multimaps;
import java.util.Collection;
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
      Ball ball = new Ball(site.topology().title(), plan.radius());
      growth.computeIfAbsent(ball, unused -> new TreeMap<>()).putIfAbsent(used, faults(plan));
    }
  }

  private static String faults(FaultPlan plan) {
    String nodes = Words.count(plan.nodeCount(), "failed node");
    String links = Words.count(plan.linkCount(), "failed link");
    return plan.linkCount() == 0 ? nodes : plan.nodeCount() == 0 ? links : nodes + " and " + links;
  }

  /** One warning for all the networks on which it grows alike. */
  List<String> warnings() {
    Map<String, Collection<Ball>> alike = Multimaps.index(growth.keySet(), this::describe).asMap();
    return alike.entrySet().stream().map(each -> warning(each.getKey(), each.getValue())).toList();
  }

  private static String warning(String steps, Collection<Ball> where) {
    String others =
        where.size() > 1 ? " and " + Words.count(where.size() - 1, "other network") : "";
    return "faults.radius: on %s%s, near-source %s. Results can jump where it grows; see radius_used, or set a wider faults.radius"
        .formatted(where.iterator().next().network, others, steps);
  }

  private String describe(Ball ball) {
    SortedMap<Integer, String> steps = requireNonNull(growth.get(ball));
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
