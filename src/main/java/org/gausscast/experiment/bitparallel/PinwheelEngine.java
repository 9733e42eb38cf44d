package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import java.util.List;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.selection.MissedSubtrees;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Pinwheel.Place;
import org.jspecify.annotations.Nullable;

/**
 * Runs 64 trials of {@code baseline} or {@code reroot} at once, a trial in each bit of a word.
 *
 * <p>Every trial is translated so that its root is the origin, which gives them all one tree. The
 * pinwheel is then columns that each start on an axis and grow by a node a step. {@code front} has
 * a word for each column: the trials in which the payload comes to its newest node. Memory is O(k).
 */
final class PinwheelEngine implements BitParallelEngine {

  private final Pinwheel network;
  private final int arms;
  private final @Nullable RootFinder finder;
  private final HopTimes times;
  private final long[] front;
  private final long[] lanesWithFirstCopy;
  private final LaneCounter firstCopies = new LaneCounter();

  // The faults on the trials' trees, as a list for each depth. Block 0 ends a list.
  private final int[] firstBlock;
  private int[] nextBlock = new int[LANES];
  private long[] columnAndLane = new long[LANES];
  private int blockCount;

  private final int[] roots = new int[LANES];
  private final Place[] sources = new Place[LANES];
  private final int[] dropped = new int[LANES];
  private final int[] duplicates = new int[LANES];

  /** With no finder it runs the baseline. */
  PinwheelEngine(Pinwheel network, @Nullable RootFinder finder, HopTimes times) {
    this.network = network;
    this.finder = finder;
    this.times = times;
    arms = network.maxDegree();
    front = new long[arms * network.k() + LaneCounter.BLOCK];
    lanesWithFirstCopy = new long[network.k() + 1];
    firstBlock = new int[network.k() + 1];
  }

  @Override
  public void run(Trial[] trials, int count, Outcome[] into) {
    blockCount = 0;
    Arrays.fill(firstBlock, 0);
    long relocating = 0;
    for (int lane = 0; lane < count; lane++) {
      load(trials[lane], lane);
      relocating |= sources[lane].depth() > 0 ? 1L << lane : 0;
    }

    propagate(-1L >>> (LANES - count), relocating);
    for (int lane = 0; lane < count; lane++) {
      RootSearch result = roots[lane] == RootFinder.NONE ? RootSearch.FAILED : RootSearch.FOUND;
      RootSearch search = finder == null ? RootSearch.NOT_MADE : result;
      into[lane] = new Outcome(measures(trials[lane], lane), search, List.of(roots[lane]));
    }
  }

  private void load(Trial trial, int lane) {
    Faults faults = trial.faults();
    roots[lane] =
        finder == null
            ? trial.source()
            : finder.find(trial.source(), faults.nodes(), faults.links());
    int root = roots[lane] == RootFinder.NONE ? trial.source() : roots[lane];
    sources[lane] = network.place(network.subtract(trial.source(), root));
    dropped[lane] = 0;
    duplicates[lane] = 0;
    for (int head : MissedSubtrees.heads(network.tree(root), faults.nodes(), faults.links())) {
      block(network.subtract(head, root), lane);
    }
  }

  private void block(int offset, int lane) {
    int block = ++blockCount;
    if (block == nextBlock.length) {
      nextBlock = Arrays.copyOf(nextBlock, 2 * block);
      columnAndLane = Arrays.copyOf(columnAndLane, 2 * block);
    }
    Place place = network.place(offset);
    columnAndLane[block] = (long) column(place.arm(), place.along()) << 8 | lane;
    nextBlock[block] = firstBlock[place.depth()];
    firstBlock[place.depth()] = block;
  }

  private int column(int arm, int along) {
    return (along - 1) * arms + arm;
  }

  private void propagate(long lanes, long relocating) {
    Arrays.fill(front, 0);
    firstCopies.clear();

    for (int depth = 1; depth <= network.k(); depth++) {
      // Old columns carry straight on; each axis starts a new one.
      for (int column = column(0, depth); column < arms * depth; column++) {
        front[column] = depth == 1 ? lanes : front[column - arms];
      }
      for (int block = firstBlock[depth]; block != 0; block = nextBlock[block]) {
        int lane = (int) columnAndLane[block] & 0xFF;
        dropped[lane] += takeOut((int) (columnAndLane[block] >>> 8), lane);
      }
      // A node on the way from the source to the root already holds the payload. It forwards as any
      // other, but is left out of the count of first copies.
      long held = 0;
      for (long left = relocating; left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        int copies = takeOut(columnOnWay(lane, depth), lane);
        duplicates[lane] += copies;
        held |= (long) copies << lane;
        relocating &= ~((sources[lane].depth() == depth ? 1L : 0) << lane);
      }
      lanesWithFirstCopy[depth] = firstCopies.add(front, arms * depth);
      for (; held != 0; held &= held - 1) {
        front[columnOnWay(Long.numberOfTrailingZeros(held), depth)] |= Long.lowestOneBit(held);
      }
    }
  }

  private int columnOnWay(int lane, int depth) {
    return column(sources[lane].arm(), Math.min(depth, sources[lane].along()));
  }

  /** Clears one trial's bit in a column, and returns what it was. */
  private int takeOut(int column, int lane) {
    long word = front[column];
    front[column] = word & ~(1L << lane);
    return (int) (word >>> lane) & 1;
  }

  private Measures measures(Trial trial, int lane) {
    int relocation = sources[lane].depth();
    int deepest = network.k();
    while (deepest > 0 && (lanesWithFirstCopy[deepest] >>> lane & 1) == 0) {
      deepest--;
    }
    int firsts = relocation + firstCopies.get(lane);
    return new Measures(
        roots[lane],
        network.nodes() - trial.faults().nodes().length,
        1 + firsts,
        times.after(relocation + deepest),
        times.after(relocation),
        1,
        (long) firsts + duplicates[lane] + dropped[lane],
        duplicates[lane],
        0,
        0);
  }
}
