package org.gausscast.report.replay;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.selection.MissedSubtrees;
import org.gausscast.selection.RootFinder;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/**
 * The picture that explains re-rooting: each fault's boundary, and the valid roots where they all
 * meet. If there is none, it shows what each of several roots misses.
 */
public final class RootMap {
  public final Drawing drawing;
  public final ListMultimap<Symbol, Mark> layers = Mark.layers();

  /** The valid root that was chosen, or else the several. */
  public final List<Integer> roots;

  private final Topology topology;
  private final Trial trial;
  private final RootFinder finder;
  private final int[] nodes;
  private final long[] links;
  private final List<Integer> valid;
  private final Map<Symbol, Integer> owners = new HashMap<>();

  /** {@code cover} gives the roots to use where none is valid. */
  public RootMap(Drawing drawing, Trial trial, RootFinder finder, Supplier<List<Integer>> cover) {
    this.drawing = drawing;
    this.trial = trial;
    this.finder = finder;
    topology = drawing.topology;
    nodes = trial.faults().nodes();
    links = trial.faults().links();
    int root = finder.find(trial.source(), nodes, links);
    roots = root == RootFinder.NONE ? cover.get() : List.of(root);
    valid = trial.faults().size() == 0 ? List.of() : validRoots(nodes, links);

    int outlined = Math.min(nodes.length, NetworkStyle.BOUNDARIES.size());
    put(NetworkStyle.BOARD_NODE, IntStream.range(0, topology.nodes()).boxed().toList());
    for (int turn = 0; turn < outlined; turn++) {
      addBoundary(turn, outlined);
    }
    put(NetworkStyle.VALID.scaled(0.85).atLeast(1.2), valid);
    if (root == RootFinder.NONE) {
      IntStream.range(0, roots.size()).forEach(this::addMissed);
    }
    trial.faults().toList().forEach(fault -> drawing.addFault(fault.key(), 0, false, layers));
    for (int turn = 0; turn < outlined; turn++) {
      put(
          NetworkStyle.failedNode(NetworkStyle.boundaryColour(turn)).meaning(""),
          List.of(nodes[turn]));
    }
    put(
        NetworkStyle.SOURCE.scaled(
            roots.contains(trial.source()) && trial.faults().size() > 0 ? 1.4 : 1),
        List.of(trial.source()));
    for (int i = 0; i < roots.size() && trial.faults().size() > 0; i++) {
      put(NetworkStyle.root(i), List.of(roots.get(i)));
    }
  }

  private List<Integer> validRoots(int[] failedNodes, long[] failedLinks) {
    return IntStream.range(0, topology.nodes())
        .filter(root -> finder.isValid(root, trial.source(), failedNodes, failedLinks))
        .boxed()
        .toList();
  }

  private void put(Symbol symbol, List<Integer> some) {
    layers.putAll(symbol, Lists.transform(some, drawing::at));
  }

  /** Only on a dense network do the roots that are safe from a fault lie on a line. */
  private void addBoundary(int turn, int count) {
    String name = drawing.name(nodes[turn]);
    if (topology.closedForm().isEmpty()) {
      List<Integer> safe = new ArrayList<>(validRoots(new int[] {nodes[turn]}, new long[0]));
      safe.removeAll(valid);
      put(ownedBy(turn, NetworkStyle.safeRoot(turn).meaning("Roots safe from " + name)), safe);
      return;
    }
    Boundary boundary =
        new Boundary(topology.closedForm().get(), nodes[turn], label -> drawing.at((int) label));
    layers.putAll(
        ownedBy(turn, NetworkStyle.boundary(turn).meaning("Boundary of " + name)),
        boundary.outline(turn, count));
    layers.putAll(
        ownedBy(turn, NetworkStyle.beyondTheEdge(turn)),
        Iterables.filter(
            boundary.beyondTheEdge(turn, count),
            mark -> drawing.bounds.contains(mark.x(), mark.y())));
  }

  private Symbol ownedBy(int turn, Symbol symbol) {
    owners.put(symbol, nodes[turn]);
    return symbol;
  }

  /** For each layer, the fault whose boundary it is, or −1. */
  public List<Integer> owners() {
    return layers.keySet().stream().map(symbol -> owners.getOrDefault(symbol, -1)).toList();
  }

  private List<Integer> missedFrom(int root) {
    MissedSubtrees missed = MissedSubtrees.of(topology, root, nodes, links);
    return IntStream.range(0, topology.nodes())
        .filter(
            node ->
                (missed.covers(node) || missed.tree().depth(node) < 0)
                    && !Ints.contains(nodes, node))
        .boxed()
        .toList();
  }

  private void addMissed(int round) {
    int root = roots.get(round);
    put(NetworkStyle.missed(round).meaning("Missed from " + drawing.name(root)), missedFrom(root));
  }

  /** What it shows, in two short lines. */
  public List<String> caption() {
    if (trial.faults().size() == 0) {
      return List.of("Nothing has failed.", "The broadcast starts at the source.");
    }
    boolean byBoundaries = topology.closedForm().isPresent() && links.length == 0;
    if (!valid.isEmpty()) {
      int colours = NetworkStyle.BOUNDARIES.size();
      String where =
          nodes.length > colours
              ? "; the first " + colours + " boundaries are drawn"
              : !byBoundaries
                  ? ""
                  : nodes.length > 1 ? ", where the boundaries meet" : ", on the fault's boundary";
      return List.of(
          Words.count(valid.size(), "valid root") + where + ".",
          "The selector %s chooses %s."
              .formatted(finder.selector().id(), drawing.name(roots.get(0))));
    }
    List<Integer> byAll = new ArrayList<>(missedFrom(roots.get(0)));
    roots.forEach(root -> byAll.retainAll(new HashSet<>(missedFrom(root))));
    String who =
        roots.size() > 2
            ? roots.size() + " roots"
            : Words.list(Lists.transform(roots, drawing::name));
    return List.of(
        "No valid root: "
            + (byBoundaries ? "no node is on every boundary." : "each misses some node."),
        byAll.isEmpty()
            ? "From " + who + ", all are reached."
            : "From "
                + who
                + ", "
                + byAll.size()
                + (byAll.size() == 1 ? " is" : " are")
                + " still missed.");
  }
}
