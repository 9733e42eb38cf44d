package org.gausscast.bench;

import java.util.Map;
import org.gausscast.experiment.Simulation;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A trial of the baseline on G_25 at load 0.5, on the kernel or by the peer on one event list. */
@State(Scope.Thread)
public class LoadBench {
  private static final int DURATION = 2000;

  @Param("kernel")
  public String list;

  private Cell cell;
  private Simulation simulation;
  private QueuePeer peer;
  private long next;

  @Setup
  public void setUp() {
    cell =
        Scenario.builder()
            .gaussian(25)
            .protocols("baseline")
            .set("traffic", Map.of("load", 0.5, "warm_up", 0, "duration", DURATION))
            .build()
            .cells()
            .get(0);
    simulation = new Simulation(cell);
    peer = new QueuePeer(25, PeerBench.eventList(list));
  }

  /** The kernel is credited only with the messages of the broadcasts that it measures. */
  @Benchmark
  public void trial(Sent sent) {
    if (list.equals("kernel")) {
      simulation.runLoaded(
          simulation.trial(next++),
          cell.protocols().get(0),
          (broadcast, source, start, outcome) -> sent.messages += outcome.measures().messages());
    } else {
      sent.messages += peer.trial(0.5, DURATION);
    }
  }
}
