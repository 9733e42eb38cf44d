package org.gausscast.reliability;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.Trial;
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

  private final List<Cell> group;
  private final Cell cell;
  private final int protocol;
  private final int elements;
  private final double precision;
  private final long budget;
  private final Search.Units units;
  private long spent;
  private long unitsRun;
  private Optional<Trial> smallest = Optional.empty();

  /** It stops once the bounds are within {@code precision}, or after {@code budget} broadcasts. */
  FailureSearch(List<Cell> group, int protocol, double precision, long budget, Search.Units units) {
    this.group = group;
    this.protocol = protocol;
    this.precision = precision;
    this.budget = budget;
    this.units = units;
    cell = group.get(0);
    elements = FaultSets.elements(cell);
  }

  List<FailureChance> run() {
    List<FaultCount> cells = group.stream().map(FaultCount::of).toList();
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
      long before = spent;
      sample(round, size, shares, open);
      long cost = Math.max(1, spent - before);
      done += round;
      listSmallCounts(shares, counts.get(0));
      estimates = targets.stream().map(target -> target.estimate(shares)).toList();
      List<Estimate> now = estimates;
      open =
          IntStream.range(0, targets.size())
              .filter(i -> FailureChance.spread(now.get(i)) > precision)
              .mapToObj(targets::get)
              .toList();
      double spread = estimates.stream().mapToDouble(FailureChance::spread).max().orElseThrow();

      // Bounds narrow with the root of the work.
      units.expect(
          Math.min(
              (double) (budget - spent), (double) spent * (Math.pow(spread / precision, 2) - 1)));
      double needed = Doubles.constrainToRange(Math.pow(spread / precision, 2) - 1, 0.1, 1) * done;
      round =
          (int)
              Math.min(
                  Math.max(FIRST_DESCENTS / 4.0, needed), (double) (budget - spent) * round / cost);
    } while (!open.isEmpty() && round > 0);
    List<FailureChance> rows = new ArrayList<>();
    int exact = shares.exactUpTo();
    for (Cell each : group) {
      Contender own = each.protocols().get(protocol);
      Estimate chance = estimates.get(rows.size());
      rows.add(new FailureChance(each, own, chance, smallest, exact, spent, cell.index()));
    }
    return rows;
  }

  private boolean isRepeatable() {
    return cell.randomKey(cell.protocols().get(protocol)).isEmpty();
  }

  /** The least count at which failure is common; failing that, the one at which it is commonest. */
  private int findTop() {
    int best = 0;
    int mostFailures = 0;
    int tries = (int) Longs.constrainToRange(budget / 400, 8, 2 * TrialRunner.LANES);
    for (int count = 0;
        count <= elements && mostFailures < COMMON * tries;
        count = Math.max(count + 1, (int) (count / NEXT_COUNT))) {
      int failures = (int) failures(List.of(Sampling.plain(tries, count)), tries);
      best = failures > mostFailures ? count : best;
      mostFailures = Math.max(mostFailures, failures);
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

      long all = sets(count);
      long each = all / sources();
      if (all > Math.min(Math.max(ALWAYS_LISTED, spent), Math.max(1, (budget - spent) / 2))) {
        return;
      }
      List<Sampling.Job> blocks = new ArrayList<>();
      for (int source = 0; source < sources(); source++) {
        for (long first = 0; first < each; first += LISTED_AT_ONCE) {
          blocks.add(
              Sampling.listing(
                  count,
                  cell.hasRandomSource() ? source : cell.source(),
                  first,
                  (int) Math.min(LISTED_AT_ONCE, each - first)));
        }
      }
      shares.addExact((double) failures(blocks, (double) all / blocks.size()) / (double) all);
    }
  }

  /**
   * Adds {@code descents} descents, and as many plain samples for each cell whose larger counts
   * leave doubt.
   */
  private void sample(int descents, int size, FailingShares shares, List<FailureEstimate> targets) {
    List<Integer> counts = shares.openCounts();
    if (!counts.isEmpty()) {
      run(Collections.nCopies(descents, Sampling.descent(size, counts)), 1.5 * size * counts.size())
          .forEach(descent -> shares.addDescent(descent.shares()));
    }
    double[] means = shares.means();
    for (FailureEstimate target : targets) {
      if (target.marginAbove() > 0.01 * precision * target.sum(means)) {
        target.addSamples(
            (long) descents * size,
            failures(
                Collections.nCopies(descents, Sampling.above(size, target.count, target.top)),
                size));
      }
    }
  }

  private long failures(List<Sampling.Job> jobs, double broadcastsEach) {
    return run(jobs, broadcastsEach).stream().mapToLong(Sampling.Result::failures).sum();
  }

  private List<Sampling.Result> run(List<Sampling.Job> jobs, double broadcastsEach) {
    List<Sampling> numbered = new ArrayList<>();
    jobs.forEach(job -> numbered.add(new Sampling(cell.index(), protocol, unitsRun++, job)));
    List<Sampling.Result> results = units.run(Sampling.Result.class, numbered, broadcastsEach);
    for (Sampling.Result result : results) {
      spent += result.broadcasts();
      Trial failed = result.smallest();
      if (failed != null
          && smallest.filter(known -> known.faults().size() <= failed.faults().size()).isEmpty()) {
        smallest = Optional.of(failed);
      }
    }
    return results;
  }
}
