package org.gausscast.reliability;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.math.RoundingMode;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;

/**
 * Estimates one protocol's chance of failure in some cells that differ only in how many faults they
 * have.
 */
final class FailureSearch {
  /** A third of the sets that fail by a cut of four survive such a step, which is near the best. */
  private static final double NEXT_COUNT = 0.75;

  /** Up to this count the share changes too fast to interpolate. */
  private static final int NONE_SKIPPED = 10;

  /** Splitting starts where this share of the sets fails. */
  private static final double COMMON = 0.4;

  private static final int SETS_AT_A_COUNT = 256;
  private static final int FIRST_DESCENTS = 32;

  /** A count is listed if that takes no more broadcasts than these, or than all so far. */
  private static final long ALWAYS_LISTED = 50_000;

  private static final int LISTED_AT_ONCE = 4096;

  private final Cell cell;
  private final Contender protocol;
  private final boolean ofLinks;
  private final int elements;
  private final Reliability.Goal goal;
  private final long budget;
  private final Queue<FaultSets> idle = new ConcurrentLinkedQueue<>();
  private final AtomicLong spent = new AtomicLong();
  private final BiConsumer<Long, Double> progress;
  private double spread = Double.POSITIVE_INFINITY;
  private long tasks;
  private Optional<Trial> smallest = Optional.empty();

  /**
   * {@code progress} hears the broadcasts so far, and the widest bounds as a share of their value.
   */
  FailureSearch(
      Cell model,
      Contender protocol,
      boolean ofLinks,
      Reliability.Goal goal,
      BiConsumer<Long, Double> progress) {
    this.progress = progress;
    this.protocol = protocol;
    this.ofLinks = ofLinks;
    this.goal = goal;
    elements = FaultSets.elements(model.topology(), ofLinks);
    cell = model.withFaults(plan(model, elements), model.source());
    budget = goal.budgetOn(model.topology());
  }

  private FaultPlan plan(Cell model, int count) {
    FaultPlan.Placed given = (FaultPlan.Placed) model.faults();
    return new FaultPlan.Placed(
        given.mode(),
        given.options(),
        ofLinks ? 0 : count,
        ofLinks ? count : 0,
        given.radius(),
        given.time());
  }

  Reliability.Finding run(List<FaultCount> cells) {
    List<Integer> counts = countsFrom(Math.max(findTop(), mostAlwaysListed()), cells);
    FailingShares shares = new FailingShares(counts);
    List<FailureEstimate> targets =
        cells.stream().map(each -> new FailureEstimate(each, counts.get(0))).toList();
    int size =
        (int)
            Longs.constrainToRange(
                budget / (4L * FIRST_DESCENTS * (counts.size() + cells.size())),
                8,
                SETS_AT_A_COUNT);
    List<Estimate> estimates;
    List<FailureEstimate> open = targets;
    int done = 0;
    int round =
        (int)
            Longs.constrainToRange(
                budget / (4L * size * (counts.size() + cells.size())), 4, FIRST_DESCENTS);
    listSmallCounts(shares, counts.get(0));
    do {
      long before = spent.get();
      sample(round, size, shares, open);
      long cost = Math.max(1, spent.get() - before);
      done += round;
      listSmallCounts(shares, counts.get(0));
      estimates = targets.stream().map(target -> target.estimate(shares)).toList();
      List<Estimate> now = estimates;
      open =
          IntStream.range(0, targets.size())
              .filter(i -> !goal.isMetBy(now.get(i)))
              .mapToObj(targets::get)
              .toList();
      spread = estimates.stream().mapToDouble(Reliability.Goal::spread).max().orElseThrow();

      // Bounds narrow with the root of the work.
      double needed =
          Doubles.constrainToRange(Math.pow(spread / goal.precision(), 2) - 1, 0.1, 1) * done;
      round =
          (int)
              Math.min(
                  Math.max(FIRST_DESCENTS / 4.0, needed),
                  (double) (budget - spent.get()) * round / cost);
    } while (!open.isEmpty() && round > 0);
    smallest.ifPresent(
        trial ->
            inParallel(
                1,
                (sets, number, random) -> {
                  sets.check(trial);
                  return trial;
                }));
    return new Reliability.Finding(
        cell, protocol, estimates, smallest, shares.exactUpTo(), isRepeatable(), spent.get());
  }

  /** Whether the faults and the source decide the outcome. */
  private boolean isRepeatable() {
    return !cell.setting().links().isRandom() && !protocol.type().isRandom();
  }

  /** The least count at which failure is common; failing that, the one at which it is commonest. */
  private int findTop() {
    int best = 0;
    int mostFailures = 0;
    int tries = (int) Longs.constrainToRange(budget / 400, 8, 2 * TrialRunner.LANES);
    for (int count = 0;
        count <= elements && mostFailures < COMMON * tries;
        count = Math.max(count + 1, (int) (count / NEXT_COUNT))) {
      int faults = count;
      List<Trial> failed =
          inParallel(
                  1,
                  (sets, number, random) ->
                      sets.failing(tries, unused -> sets.draw(faults, random)))
              .get(0);
      failed.stream().findFirst().ifPresent(this::consider);
      best = failed.size() > mostFailures ? count : best;
      mostFailures = Math.max(mostFailures, failed.size());
    }
    return best;
  }

  /** Down from the top to 0, by way of each cell's own count. */
  private static List<Integer> countsFrom(int top, List<FaultCount> cells) {
    NavigableSet<Integer> counts = new TreeSet<>(List.of(0));
    for (int count = top;
        count > 0;
        count = Math.min(count - 1, Math.max(NONE_SKIPPED, (int) Math.ceil(NEXT_COUNT * count)))) {
      counts.add(count);
    }
    cells.stream().map(FaultCount::count).filter(count -> count < top).forEach(counts::add);
    return List.copyOf(counts.descendingSet());
  }

  /** With each source, if that is random. */
  private long sets(int count) {
    return LongMath.saturatedMultiply(LongMath.binomial(elements, count), sources());
  }

  private int sources() {
    return cell.hasRandomSource() ? cell.topology().nodes() : 1;
  }

  private int mostAlwaysListed() {
    int count = 0;
    while (isRepeatable()
        && count < elements
        && sets(count + 1) <= Math.min(ALWAYS_LISTED, budget / 10)) {
      count++;
    }
    return count;
  }

  private void listSmallCounts(FailingShares shares, int top) {
    for (int count = shares.exactUpTo() + 1; isRepeatable() && count <= top; count++) {
      FaultPlan plan = plan(cell, count);
      long all = sets(count);
      long each = all / sources();
      if (all
          > Math.min(
              Math.max(ALWAYS_LISTED, spent.get()), Math.max(1, (budget - spent.get()) / 2))) {
        return;
      }
      long blocks = LongMath.divide(each, LISTED_AT_ONCE, RoundingMode.CEILING);
      List<Failures> failed =
          inParallel(
              blocks * sources(),
              (sets, block, random) -> {
                LongFunction<Trial> trials =
                    cell.withFaults(
                            plan, cell.hasRandomSource() ? (int) (block / blocks) : cell.source())
                        .newTrialMaker();
                long first = block % blocks * LISTED_AT_ONCE;
                return Failures.of(
                    sets.failing(
                        (int) Math.min(LISTED_AT_ONCE, each - first),
                        i -> trials.apply(first + i)));
              });
      shares.addExact((double) count(failed) / (double) all);
    }
  }

  /** How many of some trials failed, and the first of them. */
  private record Failures(int count, Optional<Trial> first) {
    static Failures of(List<Trial> failed) {
      return new Failures(failed.size(), failed.stream().findFirst());
    }
  }

  private long count(List<Failures> failed) {
    failed.forEach(each -> each.first.ifPresent(this::consider));
    return failed.stream().mapToLong(Failures::count).sum();
  }

  /**
   * Adds {@code descents} descents, and as many plain samples for each cell whose larger counts
   * leave doubt.
   */
  private void sample(int descents, int size, FailingShares shares, List<FailureEstimate> targets) {
    List<Integer> counts = shares.openCounts();
    if (!counts.isEmpty()) {
      for (Splitting.Descent descent :
          inParallel(
              descents,
              (sets, number, random) -> new Splitting(sets, size, random).descend(counts))) {
        shares.addDescent(descent.shares());
        descent.smallest().ifPresent(this::consider);
      }
    }
    double[] means = shares.means();
    for (FailureEstimate target : targets) {
      if (target.marginAbove() > 0.01 * goal.precision() * target.sum(means)) {
        target.addSamples(
            (long) descents * size,
            count(
                inParallel(
                    descents,
                    (sets, number, random) ->
                        Failures.of(
                            sets.failing(
                                size, unused -> sets.draw(target.drawAbove(random), random))))));
      }
    }
  }

  private void consider(Trial failed) {
    if (smallest.filter(known -> known.faults().size() <= failed.faults().size()).isEmpty()) {
      smallest = Optional.of(failed);
    }
  }

  private interface Job<T> {
    T run(FaultSets sets, long number, RandomGenerator random);
  }

  /** Each job's stream depends on its place among all the jobs, and not on the threads. */
  private <T> List<T> inParallel(long jobs, Job<T> job) {
    long first = tasks;
    tasks += jobs;
    return LongStream.range(0, jobs)
        .parallel()
        .mapToObj(
            number -> {
              FaultSets sets =
                  requireNonNullElseGet(idle.poll(), () -> new FaultSets(cell, protocol, ofLinks));
              T result =
                  job.run(
                      sets,
                      number,
                      new TrialRandom()
                          .restart(
                              TrialRandom.seedOf(
                                  TrialRandom.seedOf(cell.seed(), 0), first + number),
                              Purpose.NODES));
              progress.accept(spent.addAndGet(sets.takeCount()), spread);
              idle.add(sets);
              return result;
            })
        .toList();
  }
}
