package org.gausscast.report.replay;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.selection.Gaps;
import org.gausscast.selection.RootFinder;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;

/**
 * The picture that explains re-rooting: each fault's boundary, and the valid roots where they all
 * meet. If there is none, it shows what each of several roots misses.
 */
public final class RootMap {
  private static final int MOST_OUTLINED = NetworkStyle.BOUNDARIES.size();

  public final Drawing drawing;
  public final ListMultimap<Symbol, Mark> layers = Mark.layers();

  /** The valid root that was chosen, or else the several. */
  public final List<Integer> roots;

  /** What it shows, in two short lines. */
  public final List<String> caption;

  /** The fault whose boundary each symbol shows, if any does. */
  public final Map<Symbol, Integer> owners = new HashMap<>();

  private final int source;
  private final RootFinder finder;

  /** {@code cover} gives the roots to use where none is valid. */
  public RootMap(Drawing drawing, Trial trial, RootFinder finder, Supplier<List<Integer>> cover) {
    this.drawing = drawing;
    this.finder = finder;
    source = trial.source();
    int[] nodes = trial.faults().nodes();
    long[] links = trial.faults().links();
    int root = finder.find(source, nodes, links);
    boolean isWhole = trial.faults().size() == 0;
    roots = isWhole ? List.of() : root == RootFinder.NONE ? cover.get() : List.of(root);
    int[] valid = isWhole ? new int[0] : validRoots(nodes, links).toArray();
    int[] outlined = Arrays.copyOf(nodes, Math.min(nodes.length, MOST_OUTLINED));
    put(NetworkStyle.NODE.scaled(1.5), IntStream.range(0, drawing.topology.nodes()).toArray());
    IntStream.range(0, outlined.length).forEach(turn -> addBoundary(outlined, turn, valid));
    put(NetworkStyle.VALID.scaled(0.85).atLeast(1.2), valid);
    if (isWhole) {
      caption = List.of("Nothing has failed.", "The broadcast starts at the source.");
    } else if (root == RootFinder.NONE) {
      Gaps gaps = Gaps.of(drawing.topology, roots, nodes, links);
      for (int i = 0; i < roots.size(); i++) {
        String meaning = "Missed from " + drawing.name(roots.get(i));
        put(NetworkStyle.missed(i).meaning(meaning), gaps.missed(i).toArray());
      }
      String instead = "No valid root, so multi-root uses " + Words.count(roots.size(), "root");
      caption = List.of(instead + ".", gaps.verdict() + ".");
    } else {
      String choice = "The selector " + finder.selector().id() + " chooses " + drawing.name(root);
      caption = List.of(Words.count(valid.length, "valid root") + where(trial), choice + ".");
    }
    trial.faults().toList().forEach(fault -> drawing.addFault(fault.key(), 0, false, layers));
    for (int turn = 0; turn < outlined.length; turn++) {
      put(NetworkStyle.failedNode(NetworkStyle.boundaryColour(turn)).meaning(""), nodes[turn]);
    }
    put(NetworkStyle.SOURCE.scaled(roots.contains(source) ? 1.4 : 1), source);
    IntStream.range(0, roots.size()).forEach(i -> put(NetworkStyle.root(i), roots.get(i)));
  }

  private String where(Trial trial) {
    int nodes = trial.faults().nodes().length;
    if (drawing.topology.closedForm().isEmpty() || nodes < trial.faults().size()) {
      return ".";
    }
    return nodes > 1 ? ", where the boundaries meet." : ", on the fault's boundary.";
  }

  private IntStream validRoots(int[] nodes, long[] links) {
    IntStream all = IntStream.range(0, drawing.topology.nodes());
    return all.filter(root -> finder.isValid(root, source, nodes, links));
  }

  private void put(Symbol symbol, int... nodes) {
    layers.putAll(symbol, Lists.transform(Ints.asList(nodes), drawing::at));
  }

  /** Only on a dense network do the roots that are safe from a fault lie on a line. */
  private void addBoundary(int[] faults, int turn, int[] valid) {
    int fault = faults[turn];
    Symbol line = NetworkStyle.boundary(turn).meaning("Boundary of " + drawing.name(fault));
    Symbol dashes = NetworkStyle.beyondTheEdge(turn);
    Symbol dots = NetworkStyle.safeRoot(turn).meaning("Roots safe from " + drawing.name(fault));
    List.of(line, dashes, dots).forEach(symbol -> owners.put(symbol, fault));
    Arithmetic dense = drawing.topology.closedForm().orElse(null);
    if (dense == null) {
      IntStream safe = validRoots(new int[] {fault}, new long[0]);
      put(dots, safe.filter(root -> Arrays.binarySearch(valid, root) < 0).toArray());
      return;
    }
    Boundary boundary = new Boundary(dense, fault, label -> drawing.at((int) label));
    layers.putAll(line, boundary.halfSteps(turn, faults.length, false));
    boundary.halfSteps(turn, faults.length, true).stream()
        .filter(mark -> drawing.bounds.contains(mark.x(), mark.y()))
        .forEach(mark -> layers.put(dashes, mark));
  }
}
