package org.gausscast.worst;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.experiment.Measurer;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Outcome;

/** A placement and what came of it. */
record Tried(Trial trial, Outcome outcome) {
  static final Comparator<Tried> WORST_FIRST =
      Comparator.comparingInt((Tried tried) -> tried.outcome.measures().reach())
          .thenComparingDouble(tried -> -tried.outcome.measures().steps());

  static List<Tried> all(List<Trial> trials, Measurer measurer) {
    measurer.load(trials.toArray(Trial[]::new), trials.size());
    return IntStream.range(0, trials.size())
        .mapToObj(lane -> new Tried(trials.get(lane), measurer.outcome(trials.get(lane), lane)))
        .toList();
  }

  /** The earlier of two equals. */
  static Tried worse(Tried a, Tried b) {
    return WORST_FIRST.compare(a, b) <= 0 ? a : b;
  }
}
