package org.gausscast.bench;

import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.gausscast.fault.Trial;
import org.gausscast.protocol.Plan;
import org.gausscast.protocol.Planner;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Drawing three faults on G_200, and planning for them. */
@State(Scope.Thread)
public class PlanBench {
  @Param("greedy")
  public String cover;

  private LongFunction<Trial> trials;
  private Planner planner;
  private long next;

  @Setup
  public void setUp() {
    Cell cell =
        Scenario.builder()
            .gaussian(200)
            .nodeFaults(3)
            .set("protocols", List.of(Map.of("type", "multi-root", "cover", cover)))
            .build()
            .cells()
            .get(0);
    Contender protocol = cell.protocols().get(0);
    trials = cell.newTrialMaker();
    planner = protocol.type().declaredTraits().planner(cell.topology(), protocol.options());
  }

  @Benchmark
  public List<Plan> plan() {
    Trial trial = trials.apply(next++);
    return planner.plan(trial.source(), trial.faults().nodes(), trial.faults().links());
  }
}
