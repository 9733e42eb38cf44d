package org.gausscast.worst;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Outcome;

/** A placement and what came of it. */
record ScoredPlacement(Trial trial, Outcome outcome) {
  static final Comparator<ScoredPlacement> WORST_FIRST =
      Comparator.comparingInt((ScoredPlacement tried) -> tried.outcome.measures().reach())
          .thenComparingDouble(tried -> -tried.outcome.measures().steps());

  static List<ScoredPlacement> all(List<Trial> trials, TrialRunner measurer) {
    measurer.load(trials.toArray(Trial[]::new), trials.size());
    return IntStream.range(0, trials.size())
        .mapToObj(
            lane -> new ScoredPlacement(trials.get(lane), measurer.outcome(trials.get(lane), lane)))
        .toList();
  }

  /** The earlier of two equals. */
  static ScoredPlacement worse(ScoredPlacement a, ScoredPlacement b) {
    return WORST_FIRST.compare(a, b) <= 0 ? a : b;
  }
}
