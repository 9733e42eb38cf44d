package org.gausscast.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gausscast.experiment.Simulation;
import org.gausscast.metrics.Collector;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Trials with three failed nodes on the event kernel, for any protocol on any network. */
@State(Scope.Thread)
public class TableBench {

  @Param("GAUSSIAN")
  public Network network;

  @Param("baseline")
  public String protocol;

  private Cell cell;
  private Simulation simulation;
  private Collector collector;
  private long next;

  @Setup
  public void setUp() throws IOException {
    Path folder = Files.createTempDirectory("gausscast-bench");
    cell = Fixtures.yaml(folder, network.scenario(folder, protocol, 1_000_000)).cells().get(0);
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    simulation = new Simulation(cell);
    collector = new Collector(cell.topology().nodes());
  }

  @Benchmark
  public void trial(Sent sent) {
    simulation.run(simulation.trial(next++), cell.protocols().get(0), collector);
    sent.messages += collector.measures().messages();
  }
}
