package org.gausscast.worst;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Measures;

/** A placement and what came of it. */
record ScoredPlacement(Trial trial, Measures measures) {
  static final Comparator<ScoredPlacement> WORST_FIRST =
      Comparator.comparingInt((ScoredPlacement tried) -> tried.measures.reach())
          .thenComparingDouble(tried -> -tried.measures.steps());

  static List<ScoredPlacement> all(long count, LongFunction<Trial> maker, TrialRunner runner) {
    List<ScoredPlacement> all = new ArrayList<>();
    runner.run(
        count,
        maker,
        false,
        (i, trial, outcomes) -> all.add(new ScoredPlacement(trial, outcomes.apply(0).measures())));
    return all;
  }

  /** The earlier of two equals. */
  static ScoredPlacement worse(ScoredPlacement a, ScoredPlacement b) {
    return WORST_FIRST.compare(a, b) <= 0 ? a : b;
  }
}
