package org.gausscast.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.Topology;

/** The sets of failed nodes, or of failed links, that one protocol can meet. For one thread. */
final class FaultSets {
  private final Cell cell;
  private final boolean ofLinks;
  private final TrialRunner runner;
  private final Trial[] batch = new Trial[TrialRunner.LANES];
  private long broadcasts;

  FaultSets(Cell cell, Contender protocol, boolean ofLinks) {
    this.cell = cell;
    this.ofLinks = ofLinks;
    runner = new TrialRunner(cell, protocol);
  }

  /** How many things can fail: the links, or the nodes but the source. */
  static int elements(Topology topology, boolean ofLinks) {
    return Math.toIntExact(ofLinks ? topology.links() : topology.nodes() - 1L);
  }

  /** The broadcasts that it has run since it was last asked. */
  long takeCount() {
    long count = broadcasts;
    broadcasts = 0;
    return count;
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
    int elements = elements(cell.topology(), ofLinks);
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
    for (int first = 0; first < count; first += batch.length) {
      int lanes = Math.min(batch.length, count - first);
      for (int lane = 0; lane < lanes; lane++) {
        batch[lane] = maker.apply(first + lane);
      }
      runner.load(batch, lanes);
      for (int lane = 0; lane < lanes; lane++) {
        if (!runner.outcome(batch[lane], lane).measures().success()) {
          failed.accept(batch[lane], first + lane);
        }
      }
    }
    broadcasts += count;
  }

  /** Those that fail, of {@code count} trials. */
  List<Trial> failing(int count, IntFunction<Trial> maker) {
    List<Trial> found = new ArrayList<>();
    run(count, maker, (trial, number) -> found.add(trial));
    return found;
  }

  /** Has the event kernel confirm the outcome of a trial. */
  void check(Trial trial) {
    batch[0] = trial;
    runner.load(batch, 1);
    runner.check(trial, runner.outcome(trial, 0));
  }
}
