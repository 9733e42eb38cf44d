package org.gausscast.bench;

import java.util.List;
import java.util.Map;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Simulation;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One trial on the event kernel, from drawing its faults to its measures. */
@State(Scope.Thread)
public class KernelBench {
  @Param("200")
  public int k;

  @Param("constant")
  public String delay;

  @Param("baseline")
  public String protocol;

  /** A fault mode for two failed nodes, {@code none}, or {@code links} for twelve of those. */
  @Param("none")
  public String faults;

  /** What else this JVM has run first, which makes the kernel's calls polymorphic. */
  @Param("nothing")
  public String after;

  private Cell cell;
  private Simulation simulation;
  private Collector collector;
  private long trial;

  @Setup
  public void setUp() {
    if (!after.equals("nothing")) {
      ScenarioBuilder other = Scenario.builder().gaussian(20).nodeFaults(2).trials(3000);
      if (after.equals("protocols")) {
        other.protocols("baseline", "repair", "independent-trees", "flood");
      } else {
        other.set(
            "network",
            List.of(
                Map.of("topology", List.of("torus", "mesh"), "width", 20, "height", 20),
                Map.of("topology", "eisenstein-jacobi", "k", 12)));
      }
      Experiment.of(other.build()).engine(Engine.EVENT).threads(1).run();
    }
    ScenarioBuilder builder = Scenario.builder().gaussian(k).protocols(protocol);
    if (faults.equals("links")) {
      builder.linkFaults(12);
    } else if (!faults.equals("none")) {
      builder.nodeFaults(2).modes(faults);
    }
    if (delay.equals("random")) {
      builder.set("links.delay", Map.of("distribution", "uniform", "min", 0.5, "max", 1.5));
    }
    cell = builder.build().cells().get(0);
    simulation = new Simulation(cell);
    collector = new Collector(cell.topology().nodes());
  }

  @Benchmark
  public Measures trial() {
    simulation.run(simulation.trial(trial++), cell.protocols().get(0), collector);
    return collector.measures();
  }
}
