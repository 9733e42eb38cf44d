package org.gausscast.worst;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.PlacementMoves;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.scenario.Cell;

/**
 * One start of the search. It keeps a few of the worst placements so far, and tries 64 of their
 * neighbours at a time. Newcomers win ties, so it drifts across the wide plateaus that whole steps
 * make; when it has long found nothing worse, it starts afresh.
 */
final class BeamSearch {
  private static final int KEPT = 12;
  private static final int PATIENCE = 25;
  private static final int TRIES_FOR_NEW = 6;
  private static final int MOST_REMEMBERED = 200_000;

  private final FaultInjector injector;
  private final PlacementMoves nudges;
  private final TrialRunner runner;
  private final RandomGenerator random;
  private final Set<Long> seen = new HashSet<>();

  BeamSearch(Cell cell, TrialRunner runner, int start) {
    injector = cell.newInjector();
    nudges = new PlacementMoves(cell.topology(), injector);
    this.runner = runner;
    random = new TrialRandom().restart(injector.sample(start).seed(), Purpose.PROTOCOL);
  }

  ScoredPlacement search(long budget) {
    List<ScoredPlacement> kept = List.of();
    ScoredPlacement worst = null;
    int stale = 0;
    for (long left = budget; left > 0; left -= TrialRunner.LANES) {
      List<ScoredPlacement> parents = kept;
      List<ScoredPlacement> all =
          ScoredPlacement.all(
              Math.min(left, TrialRunner.LANES), unused -> propose(parents), runner);
      all.addAll(parents);
      all.sort(ScoredPlacement.WORST_FIRST);
      worst = worst == null ? all.get(0) : ScoredPlacement.worse(worst, all.get(0));
      stale =
          parents.isEmpty() || ScoredPlacement.WORST_FIRST.compare(all.get(0), parents.get(0)) < 0
              ? 0
              : stale + 1;
      kept = stale > PATIENCE ? List.of() : all.subList(0, Math.min(KEPT, all.size()));
    }
    return requireNonNull(worst);
  }

  private Trial propose(List<ScoredPlacement> parents) {
    if (seen.size() > MOST_REMEMBERED) {
      seen.clear();
    }
    for (int tries = 0; tries < TRIES_FOR_NEW && !parents.isEmpty(); tries++) {
      Optional<Trial> near =
          nudges.near(parents.get(random.nextInt(parents.size())).trial(), random);
      if (near.isPresent() && seen.add(fingerprint(near.get()))) {
        return near.get();
      }
    }
    return injector.sample(random.nextLong(Long.MAX_VALUE));
  }

  private static long fingerprint(Trial trial) {
    long hash = trial.source();
    for (int i = 0; i < trial.faults().size(); i++) {
      hash = TrialRandom.seedOf(hash, trial.faults().get(i).key());
    }
    return hash;
  }
}
