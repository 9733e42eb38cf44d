package org.gausscast.bench;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.Words;

/** Times the searches for rare failures, and what more trials cost. */
record Studies(WholeRuns runs) {
  void print() throws IOException, InterruptedException {
    String rare = "faults: {node_probability: {from: 1e-9, to: 0.1, factor: 10}}";
    List<Double> seconds = new ArrayList<>();
    for (String keys :
        List.of(
            "network: {k: 10}, protocols: [baseline, reroot, multi-root, repair, reroot-repair, independent-trees, flood]",
            "network: {k: 25}, protocols: flood",
            "network: {k: 100}, protocols: flood",
            "network: {k: 200}, protocols: reroot")) {
      seconds.add(
          runs.seconds(1, List.of(runs.study("reliability", "{" + keys + ", " + rare + "}")))[0]);
      Ratios.ratio(
          "reliability, " + Words.shorten(keys, 38) + " / the first",
          Iterables.getLast(seconds),
          seconds.get(0),
          "s");
      System.out.println("  " + Fixtures.csv(runs.folder().resolve("study/summary.csv")).get(0));
    }
    for (String record : List.of("none", "all")) {
      String scenario =
          "{trials: 4000000, network: {k: 200}, faults: {nodes: 2}, record: " + record + "}";
      double first = runs.seconds(1, List.of(runs.jar(scenario)))[0];
      List<String> more = new ArrayList<>(runs.jar(scenario, "--set=trials=4040000"));
      more.remove("--overwrite");
      Ratios.ratio(
          "1% more trials / the run, record: " + record,
          runs.seconds(1, List.of(more))[0],
          first,
          "s");
    }
  }
}
