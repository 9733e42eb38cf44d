package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.JsonElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measures;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Names;
import org.gausscast.report.page.Page;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.Layout;
import org.gausscast.results.PlacementFiles;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.gausscast.worst.WorstCase;

/** Worst placements as text, as JSON and as scenarios that replay them. */
@API(status = INTERNAL)
public final class WorstReport {

  private final Layout layout;
  private final PlacementFiles files;

  public WorstReport(Scenario scenario, PlacementFiles files) {
    this.files = files;
    layout = Layout.of(scenario);
  }

  public String text(List<WorstCase> all, int width) {
    StringBuilder text = new StringBuilder();
    for (WorstCase worst : all) {
      Topology topology = worst.cell().topology();

      if (worst.protocol().equals(worst.cell().protocols().get(0))) {
        text.append(text.isEmpty() ? "" : "\n")
            .append(
                TextTable.wrap(
                    "Cell %s: %s"
                        .formatted(
                            worst.cell().index(),
                            Dimension.shared(
                                List.of(layout.columns(worst.cell().index())), Names.UNCHANGED)),
                    width));
      }
      Measures measures = worst.measures();

      text.append('\n')
          .append(
              TextTable.wrap(
                  "%s reaches %s of %s in %s steps: %s. %s"
                      .formatted(
                          worst.protocol().name(),
                          Decimals.grouped(measures.reach()),
                          Words.count(measures.healthy(), "healthy node"),
                          Decimals.plain(measures.steps()),
                          worst.verdict(),
                          PlacementFiles.describe(topology, worst.trial())),
                  width))
          .append("  ")
          .append(files.replayCommand(worst))
          .append('\n');
    }
    return text.toString();
  }

  public String json(List<WorstCase> all) {
    return all.stream().map(this::json).collect(joining(",\n ", "[", "]\n"));
  }

  private String json(WorstCase worst) {
    Topology topology = worst.cell().topology();
    Map<Boolean, List<JsonElement>> failed =
        worst.trial().faults().toList().stream()
            .collect(
                Collectors.partitioningBy(
                    Fault::isNode,
                    Collectors.mapping(fault -> PlacementFiles.name(topology, fault), toList())));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("cell", worst.cell().index());
    json.put("protocol", worst.protocol().name());
    json.put("failed_nodes", failed.get(true));
    json.put("failed_links", failed.get(false));
    json.put("reach", worst.measures().reach());
    json.put("steps", Page.numbers(worst.measures().steps()).get(0));
    json.put("evaluations", worst.evaluations());
    json.put("exhaustive", worst.exhaustive());
    json.put("source", PlacementFiles.name(topology, worst.trial().source()));
    json.put("scenario", files.file(worst.cell(), worst.protocol()).toString());
    return Pasteable.json(json);
  }
}
