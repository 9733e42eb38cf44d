package org.gausscast.bench;

import java.util.Map;
import org.gausscast.experiment.Simulation;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Trials on routers with four slots: the baseline on G_25 at load 0.4, by the kernel or the peer,
 * or unicast on the 8×8 mesh.
 */
@State(Scope.Thread)
public class RouterBench {
  private static final int DURATION = 1000;

  /** The mean distance on that mesh, between distinct nodes. */
  private static final double HOPS = 16 / 3.0;

  /** Or {@code unicast}, {@code unbuffered-unicast}, {@code peer} or {@code cornering-peer}. */
  @Param("kernel")
  public String side;

  @Param("Henriksen")
  public String list;

  private Cell cell;
  private Simulation simulation;
  private BufferPeer peer;
  private long next;

  @Setup
  public void setUp() {
    ScenarioBuilder keys = Scenario.builder().protocols("baseline");
    if (side.endsWith("unicast")) {
      keys.set("network", "mesh:8x8")
          .set(
              "links",
              Map.of(
                  "buffer", side.equals("unicast") ? 4 : "unlimited", "occupancy", 16, "delay", 4))
          .set("traffic", Map.of("unicast", 0.02, "warm_up", 0, "duration", 200_000));
    } else {
      keys.gaussian(25)
          .set("links.buffer", 4)
          .set("traffic", Map.of("load", 0.4, "warm_up", 0, "duration", DURATION));
    }
    cell = keys.build().cells().get(0);
    simulation = new Simulation(cell);
    peer = new BufferPeer(25, 4, side.equals("cornering-peer"), PeerBench.eventList(list));
  }

  /** The kernel is credited only with the messages of what it measures. */
  @Benchmark
  public void trial(Sent sent) {
    if (side.endsWith("peer")) {
      sent.messages += peer.trial(0.4, DURATION);
      return;
    }
    simulation
        .runLoaded(
            simulation.trial(next++),
            cell.protocols().get(0),
            (broadcast, source, start, outcome) -> sent.messages += outcome.measures().messages())
        .packets()
        .ifPresent(packets -> sent.messages += Math.round(HOPS * (double) packets.delivered()));
  }
}
