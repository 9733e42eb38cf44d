package org.gausscast.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.fault.Trial;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;

/** Prints how many times faster than the peer each protocol is on each network, for a message. */
record Tables(Jmh jmh, WholeRuns runs, DoubleSupplier peer) {
  /** Long enough that start-up is a small part. */
  private static final double SECONDS = 6;

  private interface Entry {
    /** NaN where it does not apply. */
    double nanos(Network network, String protocol) throws IOException, InterruptedException;
  }

  void kernel() throws IOException, InterruptedException {
    print(
        (network, protocol) ->
            jmh.nanosPerMessage(TableBench.class, "network", network, "protocol", protocol));
  }

  /** The cases that are hardest to make fast, each as a whole process. */
  void hardCases() throws IOException, InterruptedException {
    hardCase(Network.LATTICE_FILE, "reroot", 2500, "auto");
    hardCase(Network.RANDOM_FILE, "reroot", 10_000, "auto");
    hardCase(Network.TORUS, "multi-root", 60_000, "auto");
    for (Network network : List.of(Network.CUBE, Network.HYPERCUBE)) {
      hardCase(network, "baseline", 1_000_000, "auto");
      hardCase(network, "flood", 200_000, "auto");
      hardCase(network, "reroot", 350_000, "auto");
      hardCase(network, "multi-root", network == Network.CUBE ? 30_000 : 70_000, "auto");
      hardCase(network, "reroot-repair", 80_000, "auto");
      hardCase(network, "baseline", 8000, "event");
      hardCase(network, "flood", 1200, "event");
    }
  }

  private void hardCase(Network network, String protocol, long trials, String engine)
      throws IOException, InterruptedException {
    Ratios.ratio(
        "peer / %s on %s, --engine %s".formatted(protocol, network, engine),
        peer.getAsDouble(),
        runs.nanosPerMessage(
            network.scenario(runs.folder(), protocol, trials), "--engine=" + engine),
        "ns");
  }

  void bitParallel() throws IOException, InterruptedException {
    print(
        (network, protocol) -> {
          Cell cell =
              Fixtures.yaml(runs.folder(), network.scenario(runs.folder(), protocol, 1000))
                  .cells()
                  .get(0);
          if (BitParallelEngine.obstacle(cell, cell.protocols().get(0)).isPresent()) {
            return Double.NaN;
          }
          long trials = (long) (SECONDS * 1e9 / nanosPerTrial(cell));
          return runs.nanosPerMessage(network.scenario(runs.folder(), protocol, trials));
        });
  }

  /** Roughly, to size a run. */
  private static double nanosPerTrial(Cell cell) {
    TrialRunner runner = new TrialRunner(cell);
    LongFunction<Trial> trials = cell.newTrialMaker();
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 300_000_000; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      runner.run(TrialRunner.LANES, trials, false, (number, trial, outcomes) -> true);
      least = Math.min(least, System.nanoTime() - start);
    }
    return (double) least / TrialRunner.LANES;
  }

  private void print(Entry entry) throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT,
        "The peer takes %.3g ns. Columns: %s%n",
        peer.getAsDouble(),
        List.of(Network.values()));
    for (ProtocolType protocol : BuiltInProtocol.ALL) {
      StringBuilder row = new StringBuilder("| `" + protocol.name() + "` |");
      for (Network network : Network.values()) {
        boolean exists =
            network == Network.GAUSSIAN || !protocol.equals(BuiltInProtocol.INDEPENDENT_TREES);
        double ratio =
            exists ? peer.getAsDouble() / entry.nanos(network, protocol.name()) : Double.NaN;
        row.append(
            Double.isNaN(ratio)
                ? " |"
                : String.format(
                    Locale.ROOT,
                    ratio < 1 ? " %.2f |" : ratio < 10 ? " %.1f |" : " %.0f |",
                    ratio));
      }
      System.out.println(row);
    }
  }
}
