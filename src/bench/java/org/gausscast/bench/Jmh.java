package org.gausscast.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in JVMs of its own, and remembers the result. */
final class Jmh {
  static final String SERIAL = "-XX:+UseSerialGC";

  private final Map<List<Object>, RunResult> done = new HashMap<>();

  /** The median iteration, in nanoseconds. {@code parameters} are names and values in turn. */
  double nanos(Class<?> benchmark, Object... parameters) {
    return nanos(SERIAL, 2, benchmark, parameters);
  }

  double nanos(String collector, int forks, Class<?> benchmark, Object... parameters) {
    return result(collector, forks, benchmark, parameters)
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  /**
   * The median for each message, of a benchmark that counts them in {@link Sent}. Each call
   * measures afresh.
   */
  double nanosPerMessage(Class<?> benchmark, Object... parameters) {
    return run(SERIAL, 1, benchmark, parameters)
        .getSecondaryResults()
        .get("messages")
        .getStatistics()
        .getPercentile(50);
  }

  double bytesAllocated(Class<?> benchmark, Object... parameters) {
    return result(SERIAL, 2, benchmark, parameters)
        .getSecondaryResults()
        .get("gc.alloc.rate.norm")
        .getScore();
  }

  private RunResult result(String collector, int forks, Class<?> benchmark, Object... parameters) {
    return done.computeIfAbsent(
        List.of(collector, forks, benchmark, List.of(parameters)),
        key -> run(collector, forks, benchmark, parameters));
  }

  private static RunResult run(
      String collector, int forks, Class<?> benchmark, Object... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(forks)
            .warmupIterations(3)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(4)
            .measurementTime(TimeValue.milliseconds(400))
            .jvmArgs(collector)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (int i = 0; i < parameters.length; i += 2) {
      options.param(parameters[i].toString(), parameters[i + 1].toString());
    }
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
