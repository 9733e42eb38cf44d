package org.gausscast.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.scenario.Cell;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/** The sets of failed nodes and links that one protocol can meet. For one thread. */
final class FaultSets {
  private final Cell cell;
  private final Counts elements;
  private final TrialRunner runner;

  /** Those that it has run. */
  long broadcasts;

  /** One with as few faults as any that it has seen fail. */
  @Nullable Trial smallestFailure;

  /** {@code runner} is of one protocol in the {@link #widest} form of the cell. */
  FaultSets(Cell cell, TrialRunner runner) {
    this.cell = cell;
    this.runner = runner;
    elements = elements(cell);
  }

  /**
   * What can fail: the nodes but the source, the links, or both. With no fault, it is the nodes.
   */
  static Counts elements(Cell cell) {
    Topology topology = cell.topology();
    boolean hasLinks = cell.faults().mostLinks(topology) > 0;
    boolean hasNodes = !hasLinks || cell.faults().mostNodes(topology) > 0;
    return new Counts(
        hasNodes ? topology.nodes() - 1 : 0, hasLinks ? Math.toIntExact(topology.links()) : 0);
  }

  /** A cell in which all of those fail, so that its limits allow for any set. */
  static Cell widest(Cell cell) {
    return withCounts(cell, elements(cell), cell.source());
  }

  private static Cell withCounts(Cell cell, Counts counts, int source) {
    FaultPlan.Placed given = (FaultPlan.Placed) cell.faults();
    return cell.withFaults(
        new FaultPlan.Placed(
            given.mode(),
            given.options(),
            counts.nodes(),
            counts.links(),
            given.radius(),
            given.time()),
        source);
  }

  /** Every set of one size, by its number. */
  LongFunction<Trial> listed(Counts counts, int source) {
    return withCounts(cell, counts, source).newTrialMaker();
  }

  /** A random set, with a source and a seed that every set derived from it keeps. */
  Trial draw(Counts counts, RandomGenerator random) {
    int source = cell.hasRandomSource() ? random.nextInt(cell.topology().nodes()) : cell.source();
    Faults none = new Faults(new int[0], new long[0], new double[0]);
    return resized(new Trial(0, source, none, random.nextLong()), counts, random);
  }

  /** With random faults taken away or added. */
  Trial resized(Trial trial, Counts counts, RandomGenerator random) {
    int[] before = trial.faults().nodes();
    long[] nodes = new long[before.length];
    Arrays.setAll(nodes, i -> before[i]);
    IntToLongFunction healthy = index -> index < trial.source() ? index : index + 1L;
    long[] chosen = resized(nodes, counts.nodes(), elements.nodes(), healthy, random);
    int[] after = new int[chosen.length];
    Arrays.setAll(after, i -> (int) chosen[i]);
    long[] links =
        resized(
            trial.faults().links(),
            counts.links(),
            elements.links(),
            cell.topology()::link,
            random);
    return new Trial(
        0, trial.source(), new Faults(after, links, new double[counts.total()]), trial.seed());
  }

  /**
   * {@code members} are in order, as the result is, and come from the {@code poolSize} of {@code
   * pool}.
   */
  private static long[] resized(
      long[] members, int size, int poolSize, IntToLongFunction pool, RandomGenerator random) {
    if (size <= members.length) {
      return some(members, size, random);
    }
    long[] all = Arrays.copyOf(members, size);
    if (size > poolSize / 2) {
      // Most draws would be repeats.
      long[] free =
          IntStream.range(0, poolSize)
              .mapToLong(pool)
              .filter(each -> Arrays.binarySearch(members, each) < 0)
              .toArray();
      System.arraycopy(
          some(free, size - members.length, random), 0, all, members.length, size - members.length);
      Arrays.sort(all);
      return all;
    }
    // Repeats are dropped after sorting, and drawn again.
    for (int distinct = members.length; distinct < size; ) {
      for (int i = distinct; i < size; i++) {
        all[i] = pool.applyAsLong(random.nextInt(poolSize));
      }
      Arrays.sort(all);
      distinct = 1;
      for (int i = 1; i < size; i++) {
        if (all[i] != all[distinct - 1]) {
          all[distinct++] = all[i];
        }
      }
    }
    return all;
  }

  /** A random part of some members, in their order. */
  private static long[] some(long[] members, int size, RandomGenerator random) {
    // Floyd's way of marking distinct places, for whichever side is the smaller.
    boolean marksKept = 2 * size < members.length;
    boolean[] marked = new boolean[members.length];
    for (int last = marksKept ? members.length - size : size; last < members.length; last++) {
      int place = random.nextInt(last + 1);
      marked[marked[place] ? last : place] = true;
    }
    long[] kept = new long[size];
    for (int i = 0, next = 0; next < size; i++) {
      if (marked[i] == marksKept) {
        kept[next++] = members[i];
      }
    }
    return kept;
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
            smallestFailure = smaller(smallestFailure, trial);
            failed.accept(trial, (int) number);
          }
          return true;
        });
    broadcasts += count;
  }

  /** The earlier of two equals. */
  static @Nullable Trial smaller(@Nullable Trial known, @Nullable Trial found) {
    return known == null || (found != null && found.faults().size() < known.faults().size())
        ? found
        : known;
  }

  /** Those that fail, of {@code count} trials. */
  List<Trial> failing(int count, IntFunction<Trial> maker) {
    List<Trial> found = new ArrayList<>();
    run(count, maker, (trial, number) -> found.add(trial));
    return found;
  }
}
