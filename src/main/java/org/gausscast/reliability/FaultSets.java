package org.gausscast.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.scenario.Cell;

/** The sets of failed nodes, or of failed links, that one protocol can meet. For one thread. */
final class FaultSets {
  private final Cell cell;
  private final boolean ofLinks;
  private final int elements;
  private final TrialRunner runner;

  /** Those that it has run. */
  long broadcasts;

  /** {@code runner} is of one protocol in the {@link #widest} form of the cell. */
  FaultSets(Cell cell, TrialRunner runner) {
    this.cell = cell;
    this.runner = runner;
    ofLinks = hasLinks(cell);
    elements = elements(cell);
  }

  static boolean hasLinks(Cell cell) {
    return cell.faults().mostLinks(cell.topology()) > 0;
  }

  /** How many things can fail: the links, or the nodes but the source. */
  static int elements(Cell cell) {
    return Math.toIntExact(hasLinks(cell) ? cell.topology().links() : cell.topology().nodes() - 1L);
  }

  /** A cell in which all of those fail, so that its limits allow for any set. */
  static Cell widest(Cell cell) {
    return withCount(cell, elements(cell), cell.source());
  }

  private static Cell withCount(Cell cell, int count, int source) {
    FaultPlan.Placed given = (FaultPlan.Placed) cell.faults();
    return cell.withFaults(
        new FaultPlan.Placed(
            given.mode(),
            given.options(),
            hasLinks(cell) ? 0 : count,
            hasLinks(cell) ? count : 0,
            given.radius(),
            given.time()),
        source);
  }

  /** Every set of {@code count} faults, by its number. */
  LongFunction<Trial> listed(int count, int source) {
    return withCount(cell, count, source).newTrialMaker();
  }

  /**
   * A set of {@code count} faults, with a source and a seed that every set derived from it keeps.
   */
  Trial draw(int count, RandomGenerator random) {
    int source = cell.hasRandomSource() ? random.nextInt(cell.topology().nodes()) : cell.source();
    return withMore(trial(source, random.nextLong(), new long[0]), count, random);
  }

  Trial withMore(Trial trial, int count, RandomGenerator random) {
    long[] members = members(trial);
    int size = members.length;
    long[] all = Arrays.copyOf(members, size + count);

    // Repeats are dropped after sorting, and drawn again.
    while (size < all.length) {
      for (int i = size; i < all.length; i++) {
        int index = random.nextInt(elements);
        all[i] =
            ofLinks ? cell.topology().link(index) : index < trial.source() ? index : index + 1L;
      }
      Arrays.sort(all);
      size = 1;
      for (int i = 1; i < all.length; i++) {
        if (all[i] != all[size - 1]) {
          all[size++] = all[i];
        }
      }
    }
    return trial(trial.source(), trial.seed(), all);
  }

  Trial withFewer(Trial trial, int count, RandomGenerator random) {
    long[] members = members(trial).clone();
    for (int removed = 0; removed < count; ) {
      int index = random.nextInt(members.length);
      removed += members[index] >= 0 ? 1 : 0;
      members[index] = -1;
    }
    long[] kept = new long[members.length - count];
    int size = 0;
    for (long member : members) {
      if (member >= 0) {
        kept[size++] = member;
      }
    }
    return trial(trial.source(), trial.seed(), kept);
  }

  private long[] members(Trial trial) {
    if (ofLinks) {
      return trial.faults().links();
    }
    int[] nodes = trial.faults().nodes();
    long[] members = new long[nodes.length];
    Arrays.setAll(members, i -> nodes[i]);
    return members;
  }

  private Trial trial(int source, long seed, long[] members) {
    int[] nodes = new int[ofLinks ? 0 : members.length];
    Arrays.setAll(nodes, i -> (int) members[i]);
    return new Trial(
        0,
        source,
        new Faults(nodes, ofLinks ? members : new long[0], new double[members.length]),
        seed);
  }

  /**
   * Runs {@code count} trials as {@code maker} gives them, and shows {@code failed} each that
   * fails, with its number.
   */
  void run(int count, IntFunction<Trial> maker, ObjIntConsumer<Trial> failed) {
    runner.run(
        count,
        number -> maker.apply((int) number),
        false,
        (number, trial, outcomes) -> {
          if (!outcomes.apply(0).measures().success()) {
            failed.accept(trial, (int) number);
          }
          return true;
        });
    broadcasts += count;
  }

  /** Those that fail, of {@code count} trials. */
  List<Trial> failing(int count, IntFunction<Trial> maker) {
    List<Trial> found = new ArrayList<>();
    run(count, maker, (trial, number) -> found.add(trial));
    return found;
  }
}
