package org.gausscast.report.replay;

import static org.gausscast.kernel.MessageKind.PAYLOAD;
import static org.gausscast.kernel.MessageKind.RELOCATION;
import static org.gausscast.kernel.MessageKind.REPAIR;
import static org.gausscast.kernel.MessageKind.REPORT;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gausscast.kernel.Deadlock;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.MessageKind;
import org.gausscast.report.replay.BroadcastTrace.Round;
import org.gausscast.report.replay.Tracer.Ending;
import org.gausscast.report.replay.Tracer.Hop;
import org.gausscast.text.Decimals;
import org.gausscast.topology.Link;

/**
 * Decides what the pictures of a broadcast show at every moment, one picture for each protocol. A
 * figure or a page only paints it: the links, the layers {@link #beneath} the nodes, the nodes, and
 * the layers {@link #above} them.
 */
public final class Scene {
  private static final int MANY_FAULTS = 100;
  private static final int MANY_NODES = 200;
  private static final int MOST_TAGS = 26;

  /** When the last thing happens. */
  final double end;

  private final ListMultimap<Symbol, Mark> faults = Mark.layers();

  private final ReplayedBroadcast playback;
  private final Drawing drawing;
  private final boolean roomy;
  private final int source;
  private final List<Symbol> reached;
  private final List<Symbol> reachedByOneRoot = NetworkStyle.reachedByOneRoot();
  private final Symbol unreached;

  // Where the scales end that all its pictures share.
  private final double lastArrival;
  private final double fullLoad;

  /** Unless it is {@code roomy}, nodes are too close for ordinary links and hops to show. */
  public Scene(
      ReplayedBroadcast playback, List<BroadcastTrace> traces, Drawing drawing, boolean roomy) {
    this.playback = playback;
    this.drawing = drawing;
    this.roomy = roomy;
    source = playback.source();
    reached = NetworkStyle.reached(roomy);
    unreached = NetworkStyle.unreached(roomy);
    lastArrival =
        traces.stream().mapToDouble(trace -> trace.measures.steps()).reduce(1e-9, Math::max);
    fullLoad =
        Math.min(
            1, traces.stream().mapToDouble(BroadcastTrace::busiestLoad).reduce(1e-9, Math::max));
    List<Fault> all = playback.trial().faults().toList();
    double latest = traces.stream().mapToDouble(BroadcastTrace::end).max().orElseThrow();
    for (BroadcastTrace trace : traces) {
      latest =
          Math.max(latest, trace.deadlock == null ? 0 : trace.deadlock.time() - playback.start());
    }
    for (Fault fault : all) {
      double time = playback.strikes(fault);
      // Under traffic, a fault that strikes after this broadcast has ended is no part of it.
      if (playback.broadcast() < 0 || time <= latest) {
        latest = Math.max(latest, time);
        drawing.addFault(fault.key(), time, all.size() > MANY_FAULTS, faults);
      }
    }
    end = latest;
  }

  /** A node waits until the payload comes or the broadcast ends, and then shows its outcome. */
  public Symbol node(BroadcastTrace trace, int node, float time) {
    float arrival = trace.arrivals[node];
    if (time < Math.min(arrival, (float) trace.end())) {
      return NetworkStyle.WAITING;
    }
    if (arrival == Mark.NEVER) {
      return trace.isHealthy(node) && playback.hasBroadcast() ? unreached : NetworkStyle.WAITING;
    }
    int round = trace.soleRound(node);
    return round >= 0
        ? reachedByOneRoot.get(round % reachedByOneRoot.size())
        : reached.get(shade(arrival / lastArrival, reached));
  }

  private static int shade(double share, List<Symbol> range) {
    return (int) Math.min(range.size() - 1, range.size() * share);
  }

  public ListMultimap<Symbol, Mark> beneath(BroadcastTrace trace) {
    ListMultimap<Symbol, Mark> layers = Mark.layers();
    if (roomy) {
      addLoads(trace, layers);
      addHops(trace, PAYLOAD, layers);
    }
    return layers;
  }

  public ListMultimap<Symbol, Mark> above(BroadcastTrace trace) {
    ListMultimap<Symbol, Mark> layers = Mark.layers();
    if (!roomy) {
      addLoads(trace, layers);
    }
    layers.putAll(faults);
    // These go over the crosses, beside which they often lie.
    List.of(REPORT, RELOCATION, REPAIR).forEach(kind -> addHops(trace, kind, layers));
    for (Hop hop : trace.hops) {
      if (hop.outcome() == Ending.LOST) {
        Mark halfway = drawing.halfway(hop.from(), hop.to()).get(0);
        layers.put(NetworkStyle.LOST, Mark.at(halfway.x(), halfway.y()).from(hop.halfTime()));
      }
    }
    if (trace.deadlock != null) {
      addCycle(trace.deadlock, layers);
    }
    if (playback.hasBroadcast()) {
      layers.put(NetworkStyle.SOURCE, drawing.at(source));
    }
    addRoots(trace, layers);
    addTags(trace, layers);
    return layers;
  }

  /** The source's and the faults' first, and then the hubs'. */
  public List<Drawing.Name> names(BroadcastTrace trace) {
    return drawing.names(
        node -> node == source || !trace.isHealthy(node), drawing.topology::degree);
  }

  /** Over crowded nodes only the hottest links are drawn, or they would hide the broadcast. */
  private void addLoads(BroadcastTrace trace, ListMultimap<Symbol, Mark> layers) {
    String full = Decimals.scientific(fullLoad, 2) + (fullLoad == 1 ? " and over" : "");
    List<Symbol> shades = NetworkStyle.loads("Link load, 0 to " + full);
    Comparator<Map.Entry<Long, Double>> byLoad = Map.Entry.comparingByValue();
    List<Map.Entry<Long, Double>> busiestFirst =
        trace.loads.entrySet().stream()
            .filter(link -> roomy || link.getValue() >= fullLoad / 2)
            .sorted(byLoad.reversed().thenComparing(Map.Entry::getKey))
            .limit(roomy ? Long.MAX_VALUE : BroadcastTrace.MOST_DETAILED_LINKS)
            .toList();
    for (Map.Entry<Long, Double> link : Lists.reverse(busiestFirst)) {
      layers.putAll(
          shades.get(shade(link.getValue() / fullLoad, shades)), drawing.segments(link.getKey()));
    }
  }

  /** A hop grows along its link, and stops halfway if it is dropped. */
  private void addHops(BroadcastTrace trace, MessageKind kind, ListMultimap<Symbol, Mark> layers) {
    Symbol symbol = NetworkStyle.hop(kind);
    for (Hop hop : trace.hops.stream().filter(each -> each.kind() == kind).toList()) {
      // Once over, a plain hop that brought nothing new would only hide the tree.
      double until =
          kind == PAYLOAD && hop.outcome() == Ending.DUPLICATE ? hop.arrival() : Mark.NEVER;
      List<Mark> parts = drawing.segments(hop.from(), hop.to());
      Mark first = parts.get(0);
      boolean wraps = parts.size() == 2;
      Mark drawn =
          wraps || hop.arrives()
              ? first
              : Mark.line(first.x(), first.y(), first.dx() / 2, first.dy() / 2);
      double grown = hop.arrives() && !wraps ? hop.arrival() : hop.halfTime();
      layers.put(symbol, drawn.timed(hop.departure(), grown, until));
      if (wraps && hop.arrives()) {
        layers.put(symbol, parts.get(1).timed(hop.halfTime(), hop.arrival(), until));
      }
      if (kind == REPAIR && drawing.topology.nodes() > MANY_NODES) {
        Mark halfway = drawing.halfway(hop.from(), hop.to()).get(0);
        layers.put(NetworkStyle.REPAIR_RING, halfway.from(hop.departure()));
      }
    }
  }

  /** Arrows along the links that wait for each other, until a node among them fails. */
  private void addCycle(Deadlock deadlock, ListMultimap<Symbol, Mark> layers) {
    double from = Math.max(0, deadlock.time() - playback.start());
    double until =
        playback.trial().faults().toList().stream()
            .filter(
                fault ->
                    fault.isNode()
                        && deadlock.cycle().stream().anyMatch(held -> held.to() == fault.node()))
            .mapToDouble(playback::strikes)
            .reduce(Mark.NEVER, Math::min);
    for (Deadlock.Held held : deadlock.cycle()) {
      drawing
          .segments(held.from(), held.to())
          .forEach(line -> layers.put(NetworkStyle.DEADLOCK, line.timed(from, from, until)));
    }
    for (Deadlock.Held held : deadlock.cycle()) {
      layers.put(
          NetworkStyle.DEADLOCK_ARROW,
          drawing.halfway(held.from(), held.to()).get(0).timed(from, from, until));
    }
  }

  /** Several roots that work together all stay. Otherwise a root gives way to a later round's. */
  private void addRoots(BroadcastTrace trace, ListMultimap<Symbol, Mark> layers) {
    for (int i = 0; i < trace.rounds.size(); i++) {
      Round round = trace.rounds.get(i);
      if (round.root() >= 0 && trace.hasSeveralRoots()) {
        layers.put(NetworkStyle.root(i), drawing.at(round.root()).from(round.start()));
      } else if (round.root() >= 0 && round.root() != source) {
        double next =
            trace.rounds.stream()
                .mapToDouble(Round::start)
                .filter(start -> start > round.start())
                .reduce(Mark.NEVER, Math::min);
        layers.put(
            NetworkStyle.root(0),
            drawing.at(round.root()).timed(round.start(), round.start(), next));
      }
    }
  }

  /** Letters pair the stubs by which unusual hops wrap around. */
  private void addTags(BroadcastTrace trace, ListMultimap<Symbol, Mark> layers) {
    Set<Long> tagged = new HashSet<>();
    for (Hop hop : trace.hops) {
      if (hop.kind() != PAYLOAD && hop.arrives() && tagged.size() < MOST_TAGS) {
        List<Mark> tips = drawing.halfway(hop.from(), hop.to());
        if (tips.size() == 2 && tagged.add(Link.of(hop.from(), hop.to()))) {
          Symbol tag = NetworkStyle.tag((char) ('a' + tagged.size() - 1), hop.kind());
          tips.forEach(tip -> layers.put(tag, tip.from(hop.halfTime())));
        }
      }
    }
  }
}
