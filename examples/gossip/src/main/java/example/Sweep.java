package example;

import java.util.List;
import org.gausscast.experiment.Experiment;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;

/** Sweeps gossip's p beside re-rooting, with no YAML and no files. */
public final class Sweep {
  private Sweep() {}

  public static void main(String[] args) {
    Scenario scenario =
        Scenario.builder()
            .gaussian(10)
            .nodeFaults(2)
            .protocols("reroot", "gossip")
            .set("protocols.gossip.p", List.of(0.6, 0.8, 1))
            .build();
    for (CellResult cell : Experiment.of(scenario).run().cells()) {
      String p = cell.column("protocols.gossip.p");
      long gossip = cell.protocol("gossip").successes();
      long reroot = cell.protocol("reroot").successes();
      System.out.println("p = " + p + ": gossip " + gossip + ", reroot " + reroot);
    }
  }
}
