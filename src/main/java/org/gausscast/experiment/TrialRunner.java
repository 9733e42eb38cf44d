package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.apiguardian.api.API;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Outcome;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Cancellation;
import org.jspecify.annotations.Nullable;

/** Measures one cell's trials under some protocols, each on its own engine, for one thread. */
@API(status = INTERNAL)
public final class TrialRunner {
  /** How many trials can cost as little as one. */
  public static final int LANES = BitParallelEngine.LANES;

  /** How many trials a cross-check has the event kernel repeat after the bit-parallel engine. */
  static final int REPEATED_TRIALS = 3;

  /** Sees each trial in turn. */
  @API(status = INTERNAL)
  public interface Visitor {
    /**
     * Returns whether to go on.
     *
     * @param outcomes by the protocol's place. The event kernel runs a trial only when it is asked
     */
    boolean visit(long number, Trial trial, IntFunction<Outcome> outcomes);
  }

  private final Cell cell;
  private final List<Contender> protocols;
  final Simulation simulation;
  private final Collector collector;

  /** Null for a protocol that runs on the event kernel. */
  private final @Nullable BitParallelEngine[] engines;

  private final Outcome[][] outcomes;
  private final Trial[] trials = new Trial[LANES];
  private int lane;

  /** A bit for each protocol that runs on the bit-parallel engine. */
  long bitParallel;

  /** For all of a cell's protocols. */
  public TrialRunner(Cell cell) {
    this(cell, cell.protocols(), Engines.cautious(Engine.AUTO, true));
  }

  TrialRunner(Cell cell, List<Contender> protocols, Engines choice) {
    this.cell = cell;
    this.protocols = protocols;
    simulation = new Simulation(cell);
    collector = new Collector(cell.topology().nodes());
    engines = new BitParallelEngine[protocols.size()];
    outcomes = new Outcome[protocols.size()][LANES];
    List<Optional<String>> obstacles = choice.obstacles(cell);
    for (int p = 0; p < engines.length; p++) {
      if (obstacles.get(cell.protocols().indexOf(protocols.get(p))).isEmpty()) {
        engines[p] = BitParallelEngine.of(cell, protocols.get(p));
        bitParallel |= 1L << p;
      }
    }
  }

  /**
   * Runs {@code count} trials, a word of them at a time, and returns how many were visited.
   *
   * @param crossCheck whether the event kernel repeats a few of the first word
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  @CanIgnoreReturnValue
  public long run(long count, LongFunction<Trial> maker, boolean crossCheck, Visitor visitor) {
    IntFunction<Outcome> ofLane =
        p -> engines[p] != null ? outcomes[p][lane] : onKernel(trials[lane], p);
    for (long first = 0; first < count; first += lane) {
      Cancellation.check();
      int lanes = (int) Math.min(bitParallel == 0 ? 1 : LANES, count - first);
      for (int i = 0; i < lanes; i++) {
        trials[i] = maker.apply(first + i);
      }
      runWord(lanes, crossCheck && first == 0 ? Math.min(lanes, REPEATED_TRIALS) : 0);
      for (lane = 0; lane < lanes; lane++) {
        if (!visitor.visit(first + lane, trials[lane], ofLane)) {
          return first + lane + 1;
        }
      }
    }
    return count;
  }

  private void runWord(int lanes, int repeated) {
    for (int p = 0; p < engines.length; p++) {
      BitParallelEngine engine = engines[p];
      if (engine != null) {
        engine.run(trials, lanes, outcomes[p]);
        for (int i = 0; i < repeated; i++) {
          // Lanes from both ends of the word and its middle.
          int checked = i * (lanes - 1) / Math.max(1, repeated - 1);
          check(trials[checked], p, outcomes[p][checked]);
        }
      }
    }
  }

  /** Has the event kernel confirm what the bit-parallel engine makes of one trial. */
  public void crossCheck(Trial trial) {
    run(1, unused -> trial, true, (number, same, unused) -> true);
  }

  private Outcome onKernel(Trial trial, int protocol) {
    simulation.run(trial, protocols.get(protocol), collector);
    return collector.outcome();
  }

  /**
   * Runs a trial again on the event kernel.
   *
   * @throws TrialException if that gives another outcome
   */
  void check(Trial trial, int protocol, Outcome found) {
    Outcome expected = onKernel(trial, protocol);
    if (!expected.equals(found)) {
      throw new TrialException(
          "cell %s, trial %s: the engines disagree on '%s', which is a bug in Gausscast;"
                  .formatted(cell.index(), trial.number(), protocols.get(protocol).name())
              + " run with --engine event, and please report it"
              + "\n  event:        %s\n  bit-parallel: %s".formatted(expected, found),
          null);
    }
  }
}
