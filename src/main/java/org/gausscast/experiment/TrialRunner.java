package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Outcome;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** Measures trials of one cell under one protocol, on whichever engine suits, for one thread. */
@API(status = INTERNAL)
public final class TrialRunner {
  /** How many trials can cost as little as one. */
  public static final int LANES = BitParallelEngine.LANES;

  private final Cell cell;
  private final Contender protocol;
  private final Simulation simulation;
  private final Collector collector;
  private final @Nullable BitParallelEngine engine;
  private final Outcome[] outcomes = new Outcome[LANES];

  public TrialRunner(Cell cell, Contender protocol) {
    this(
        cell,
        protocol,
        new Simulation(cell),
        BitParallelEngine.obstacle(cell, protocol).isEmpty()
            && BitParallelEngine.bytes(cell, protocol) <= Engines.cautious(Engine.AUTO).room());
  }

  TrialRunner(Cell cell, Contender protocol, Simulation simulation, boolean bitParallel) {
    this.cell = cell;
    this.protocol = protocol;
    this.simulation = simulation;
    collector = new Collector(cell.topology().nodes());
    engine = bitParallel ? BitParallelEngine.of(cell, protocol) : null;
  }

  /**
   * As many of the threads wanted as the heap can hold for this scenario's cells.
   *
   * @throws BadInputException if not even one fits
   */
  public static int threadsThatFit(Scenario scenario, int wanted) {
    return new HeapBudget(scenario)
        .threads(
            wanted, Engines.cautious(Engine.AUTO), Runtime.getRuntime().maxMemory(), notice -> {});
  }

  boolean isBitParallel() {
    return engine != null;
  }

  /**
   * Takes on the first {@code count} trials, up to {@link #LANES}, for {@link #outcome} to give.
   */
  public void load(Trial[] trials, int count) {
    if (engine != null) {
      engine.run(trials, count, outcomes);
    }
  }

  /** Of a trial that has been loaded. The event kernel runs it only now. */
  public Outcome outcome(Trial trial, int lane) {
    return engine != null ? outcomes[lane] : onKernel(trial);
  }

  private Outcome onKernel(Trial trial) {
    simulation.run(trial, protocol, collector);
    return collector.outcome();
  }

  /**
   * Runs a trial again on the event kernel.
   *
   * @throws TrialException if that gives another outcome
   */
  public void check(Trial trial, Outcome found) {
    Outcome expected = onKernel(trial);
    if (!expected.equals(found)) {
      throw new TrialException(
          "cell %s, trial %s: the engines disagree on '%s', which is a bug in Gausscast;"
                  .formatted(cell.index(), trial.number(), protocol.name())
              + " run with --engine event, and please report it"
              + "\n  event:        %s\n  bit-parallel: %s".formatted(expected, found),
          null);
    }
  }
}
