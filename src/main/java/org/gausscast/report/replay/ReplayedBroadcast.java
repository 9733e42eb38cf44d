package org.gausscast.report.replay;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.BadInputException;

/** One broadcast of one trial, to be run again under any protocol of its cell. */
public record ReplayedBroadcast(Cell cell, Trial trial, int broadcast, int source, double start) {

  /**
   * In place of a broadcast's number: the trial has none, and only a deadlock of its packets is
   * shown.
   */
  private static final int NONE = -2;

  public boolean hasBroadcast() {
    return broadcast != NONE;
  }

  public static ReplayedBroadcast alone(Cell cell, Trial trial) {
    return new ReplayedBroadcast(cell, trial, -1, trial.source(), 0);
  }

  /**
   * One of a trial's measured broadcasts; by default, the one that fared worst under any protocol.
   */
  public static ReplayedBroadcast amidTraffic(Cell cell, Trial trial, OptionalInt chosen) {
    record Seen(ReplayedBroadcast playback, Measures measures) {}
    Comparator<Seen> worstFirst =
        Comparator.comparingInt((Seen seen) -> seen.measures.reach())
            .thenComparingDouble(seen -> -seen.measures.steps())
            .thenComparingInt(seen -> seen.playback.broadcast);
    TreeSet<Seen> best = new TreeSet<>(worstFirst);
    int[] count = {0};
    boolean hasDeadlock = false;
    Simulation simulation = new Simulation(cell);
    for (Contender protocol :
        chosen.isPresent() ? cell.protocols().subList(0, 1) : cell.protocols()) {
      TrialLoad load =
          simulation.runLoaded(
              trial,
              protocol,
              (number, source, start, outcome) -> {
                count[0] = Math.max(count[0], number + 1);
                if (chosen.orElse(number) == number) {
                  best.add(
                      new Seen(
                          new ReplayedBroadcast(cell, trial, number, source, start),
                          outcome.measures()));
                  best.tailSet(best.first(), false).clear();
                }
              });
      hasDeadlock |= load.channels().flatMap(ChannelUse::deadlock).isPresent();
    }
    if (count[0] == 0 && hasDeadlock) {
      return new ReplayedBroadcast(cell, trial, NONE, trial.source(), 0);
    }
    if (best.isEmpty()) {
      throw new BadInputException(
          count[0] == 0
              ? "--trial: no broadcast was measured in trial "
                  + trial.number()
                  + ", so there is none to show"
              : "--broadcast: %s is out of range; this trial has broadcasts 0 to %s"
                  .formatted(chosen.orElseThrow(), count[0] - 1));
    }
    return best.first().playback;
  }

  public List<BroadcastTrace> traces(List<Contender> protocols) {
    return protocols.stream().map(protocol -> new BroadcastTrace(this, protocol)).toList();
  }

  /** When a fault strikes, counted from this broadcast's start; 0 if it already has. */
  double strikes(Fault fault) {
    return Math.max(0, fault.time() - start);
  }
}
