package org.gausscast.reliability;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Estimate;
import org.gausscast.reliability.Splitting.Descent;
import org.gausscast.reliability.Splitting.Probe;
import org.gausscast.reliability.Splitting.Rung;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one protocol's chance of failure in some cells that differ only in how many faults they
 * have.
 */
final class FailureSearch {
  /** Splitting starts where this share of the sets fails. */
  private static final double COMMON = 0.4;

  private static final int SETS_ON_A_RUNG = 256;
  private static final int FIRST_DESCENTS = 32;

  /** A size is listed if that takes no more broadcasts than these, or than all so far. */
  private static final long ALWAYS_LISTED = 50_000;

  private static final int LISTED_AT_ONCE = 4096;

  private final List<Cell> group;
  private final Cell cell;
  private final int protocol;
  private final Counts elements;
  private final double precision;
  private final long budget;
  private final Search.Units units;

  /** Whether the source and the faults decide the outcome, so that sets can be listed. */
  private final boolean isRepeatable;

  /** The shares of failing sets that are listed, or proved. */
  private final Map<Counts, Double> known = new HashMap<>();

  private int exactUpTo = -1;
  private long spent;
  private long unitsRun;
  private @Nullable Trial smallest;

  /** It stops once the bounds are within {@code precision}, or after {@code budget} broadcasts. */
  FailureSearch(List<Cell> group, int protocol, double precision, long budget, Search.Units units) {
    this.group = group;
    this.protocol = protocol;
    this.precision = precision;
    this.budget = budget;
    this.units = units;
    cell = group.get(0);
    elements = FaultSets.elements(cell);
    isRepeatable = cell.randomKey(cell.protocols().get(protocol)).isEmpty();
  }

  List<FailureChance> run() {
    List<Stratum> cells = group.stream().map(Stratum::of).toList();
    List<Estimate> estimates = isRepeatable ? bySplitting(cells) : plainlyFirst(cells);
    List<FailureChance> rows = new ArrayList<>();
    for (Cell each : group) {
      Contender own = each.protocols().get(protocol);
      Estimate chance = estimates.get(rows.size());
      rows.add(
          new FailureChance(
              each, own, chance, Optional.ofNullable(smallest), exactUpTo, spent, cell.index()));
    }
    return rows;
  }

  private List<Estimate> bySplitting(List<Stratum> cells) {
    Contender own = cell.protocols().get(protocol);
    int proved = own.traits().provedTolerance(cell.setting(), own.options());
    IntStream.rangeClosed(0, proved).forEach(nodes -> known.put(new Counts(nodes, 0), 0.0));
    listSmallTotals(elements.total());
    cells.stream()
        .filter(Stratum::isFixed)
        .map(Stratum::most)
        .distinct()
        .filter(counts -> counts.total() > exactUpTo && isAffordable(sets(counts)))
        .forEach(this::list);
    boolean isAllKnown =
        exactUpTo == elements.total()
            || cells.stream().allMatch(each -> each.isFixed() && known.containsKey(each.most()));
    return refine(
        cells,
        isAllKnown ? explored(List.of(new Rung(elements.upTo(0), 0, 0)), 1) : explore(cells.size()),
        budget,
        each -> each.estimate(exactUpTo == elements.total() && smallest == null));
  }

  /**
   * Where chance plays a part, a set that fails says nothing of the sets within it. Splitting can
   * then miss the failures that few faults allow, so only plain trials bound the chance from above.
   * If they see none, splitting still gives those that it can find.
   */
  private List<Estimate> plainlyFirst(List<Stratum> cells) {
    Ladder none = explored(List.of(), cells.size());
    List<Estimate> estimates =
        new ArrayList<>(refine(cells, none, budget / 4 * 3, each -> each.estimate(false)));
    List<Integer> unseen =
        IntStream.range(0, cells.size())
            .filter(i -> Double.isNaN(estimates.get(i).value()) && cells.get(i).most().total() > 0)
            .boxed()
            .toList();
    if (!unseen.isEmpty()) {
      List<Estimate> found =
          refine(
              Lists.transform(unseen, cells::get),
              explore(unseen.size()),
              budget,
              FailureEstimate::ofFailuresFound);
      for (int i = 0; i < found.size(); i++) {
        Estimate split = found.get(i);
        double high = Math.max(split.high(), estimates.get(unseen.get(i)).high());
        if (split.value() >= FailureEstimate.SMALLEST) {
          estimates.set(unseen.get(i), new Estimate(split.value(), split.low(), high));
        }
      }
    }
    return estimates;
  }

  /** Starts at the least count at which failure is common; failing that, where it is commonest. */
  private Ladder explore(int cells) {
    int tries = (int) Longs.constrainToRange(budget / 400, 8, 2 * TrialRunner.LANES);
    Rung top = new Rung(elements.upTo(0), 0, 0);
    for (int count = 0;
        count <= elements.greater() && top.share() < COMMON;
        count = Math.max(count + 1, (int) (count / (1 - Splitting.LONGEST_STEP)))) {
      Rung tried =
          run(List.of(Sampling.exploration(tries, elements.upTo(count), 0)), tries)
              .get(0)
              .rungs()
              .get(0);
      top = tried.share() > top.share() ? tried : top;
    }
    int size = (int) Longs.constrainToRange(budget / 1000, 16, SETS_ON_A_RUNG);
    List<Rung> rungs =
        run(List.of(Sampling.exploration(size, top.counts(), budget / 10)), 20.0 * size)
            .get(0)
            .rungs();
    return explored(rungs, cells);
  }

  /** With few enough sets on a rung that the first descents leave most of the budget. */
  private Ladder explored(List<Rung> rungs, int cells) {
    long size = budget / (4L * FIRST_DESCENTS * (rungs.size() + cells));
    return new Ladder(
        rungs, (int) Longs.constrainToRange(size, 8, SETS_ON_A_RUNG), elements, sources());
  }

  /**
   * Adds descents until {@code reading} is precise for each cell, or {@code limit} broadcasts are
   * spent.
   */
  private List<Estimate> refine(
      List<Stratum> cells, Ladder ladder, long limit, Function<FailureEstimate, Estimate> reading) {
    int singles = ladder.rungs.isEmpty() ? -1 : Math.max(Splitting.NONE_SKIPPED, exactUpTo);
    NavigableSet<Integer> ends = new TreeSet<>();
    IntStream.rangeClosed(0, singles).forEach(ends::add);
    ladder.rungs.forEach(rung -> ends.addAll(List.of(rung.nodes(), rung.links())));
    List<FailureEstimate> all =
        cells.stream().map(each -> new FailureEstimate(each, ends, ladder, known)).toList();
    List<FailureEstimate> open = all;
    long sampled = 0;
    double wanted = 0;
    for (int descents = 0; ; ) {
      long before = spent;
      // The first go all the way down, to find the fewest faults.
      int depth =
          descents == 0
              ? ladder.rungs.size()
              : open.stream().mapToInt(FailureEstimate::depth).max().orElseThrow();
      // With no rung to visit, a unit would be too small to be worth saving.
      int size =
          ladder.size * (depth > 0 ? 1 : Ints.constrainToRange(descents / FIRST_DESCENTS, 1, 16));
      descents +=
          descend(
              ladder,
              depth,
              size,
              all,
              open,
              descents == 0 ? (double) (limit - spent) / 4 : wanted,
              descents == 0);
      sampled += spent - before;
      listSmallTotals(singles);
      List<Estimate> estimates = all.stream().map(reading).toList();
      open =
          IntStream.range(0, all.size())
              .filter(i -> isOpen(estimates.get(i)))
              .mapToObj(all::get)
              .toList();
      // Bounds narrow with the root of the work.
      double spread =
          estimates.stream()
              .filter(this::isOpen)
              .mapToDouble(FailureChance::spread)
              .max()
              .orElse(0);
      double more = Math.pow(spread / precision, 2) - 1;
      if (open.isEmpty() || spent >= limit || spent == before) {
        return estimates;
      }
      units.expect(Math.min((double) (budget - spent), more * (double) sampled));
      wanted =
          Math.min(
              (double) (limit - spent), Doubles.constrainToRange(more, 0.1, 1) * (double) sampled);
    }
  }

  private boolean isOpen(Estimate estimate) {
    return FailureChance.spread(estimate) > precision && estimate.high() > FailureEstimate.SMALLEST;
  }

  /**
   * Runs descents for about {@code broadcasts}, with probes for the cells that are open, and
   * returns how many.
   */
  private int descend(
      Ladder ladder,
      int depth,
      int size,
      List<FailureEstimate> all,
      List<FailureEstimate> open,
      double broadcasts,
      boolean isFirst) {
    List<List<Probe>> asked =
        all.stream()
            .map(each -> open.contains(each) ? each.probes(size) : List.<Probe>of())
            .toList();
    List<Probe> probes = asked.stream().flatMap(List::stream).toList();
    // About half of the sets fail, and are tried again.
    double each = 1.5 * (depth * size + probes.stream().mapToDouble(Probe::samples).sum()) + 1;
    int count =
        (int)
            Math.max(4, Math.min(isFirst ? FIRST_DESCENTS : Integer.MAX_VALUE, broadcasts / each));
    List<Descent> found =
        run(
            Collections.nCopies(
                count, Sampling.descent(size, List.copyOf(ladder.rungs.subList(0, depth)), probes)),
            each);
    found.forEach(descent -> ladder.add(descent, depth));
    for (int i = 0, first = 0; i < all.size(); first += asked.get(i++).size()) {
      all.get(i).add(found, depth, asked.get(i), first);
    }
    return count;
  }

  /** With each source, if that is random. */
  private long sets(Counts counts) {
    return LongMath.saturatedMultiply(elements.choose(counts), sources());
  }

  private int sources() {
    return cell.hasRandomSource() ? cell.topology().nodes() : 1;
  }

  private boolean isAffordable(long sets) {
    return sets <= Math.min(Math.max(ALWAYS_LISTED, spent), Math.max(1, (budget - spent) / 2));
  }

  /** Lists all the sets of one more fault, in any mix, for as long as they are few enough. */
  private void listSmallTotals(int most) {
    while (isRepeatable && exactUpTo < Math.min(most, elements.total())) {
      int total = exactUpTo + 1;
      List<Counts> mixes =
          IntStream.rangeClosed(0, total)
              .mapToObj(nodes -> new Counts(nodes, total - nodes))
              .filter(elements::covers)
              .toList();
      if (!isAffordable(mixes.stream().mapToLong(this::sets).reduce(0, LongMath::saturatedAdd))) {
        return;
      }
      mixes.forEach(this::list);
      exactUpTo = total;
    }
  }

  private void list(Counts counts) {
    long each = elements.choose(counts);
    List<Sampling.Job> blocks = new ArrayList<>();
    for (int source = 0; source < sources(); source++) {
      for (long first = 0; first < each; first += LISTED_AT_ONCE) {
        int tries = (int) Math.min(LISTED_AT_ONCE, each - first);
        blocks.add(
            Sampling.listing(
                counts, cell.hasRandomSource() ? source : cell.source(), first, tries));
      }
    }
    double sets = (double) sets(counts);
    known.put(
        counts,
        run(blocks, sets / blocks.size()).stream()
                .mapToDouble(block -> block.rungs().get(0).survivors())
                .sum()
            / sets);
  }

  private List<Descent> run(List<Sampling.Job> jobs, double broadcastsEach) {
    List<Sampling> numbered = new ArrayList<>();
    jobs.forEach(job -> numbered.add(new Sampling(cell.index(), protocol, unitsRun++, job)));
    List<Descent> found = new ArrayList<>();
    for (Sampling.Result result : units.run(Sampling.Result.class, numbered, broadcastsEach)) {
      spent += result.broadcasts();
      smallest = FaultSets.smaller(smallest, result.smallest());
      found.add(result.descent());
    }
    return found;
  }
}
