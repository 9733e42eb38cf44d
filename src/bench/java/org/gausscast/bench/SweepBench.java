package org.gausscast.bench;

import org.gausscast.experiment.Experiment;
import org.gausscast.results.Results;
import org.gausscast.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A sweep of two random faults on G_200 through the library, on one thread; the time is per trial.
 */
@State(Scope.Thread)
public class SweepBench {
  private static final int TRIALS = 100_000;

  @Param({"baseline", "reroot"})
  public String protocol;

  private Scenario scenario;

  @Setup
  public void setUp() {
    scenario =
        Scenario.builder().gaussian(200).nodeFaults(2).trials(TRIALS).protocols(protocol).build();
  }

  @Benchmark
  @OperationsPerInvocation(TRIALS)
  public Results bitParallel() {
    return Experiment.of(scenario).threads(1).run();
  }
}
