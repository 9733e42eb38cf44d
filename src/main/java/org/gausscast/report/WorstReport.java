package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measures;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Names;
import org.gausscast.report.page.Page;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.Layout;
import org.gausscast.results.PlacementFiles;
import org.gausscast.scenario.Cell;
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
      Cell cell = worst.cell();
      if (worst.protocol().equals(cell.protocols().get(0))) {
        String keys = Dimension.shared(List.of(layout.columns(cell.index())), Names.UNCHANGED);
        text.append(text.isEmpty() ? "" : "\n");
        text.append(TextTable.wrap("Cell " + cell.index() + ": " + keys, width));
      }
      text.append('\n').append(TextTable.wrap(sentences(worst), width));
      text.append("  ").append(files.replayCommand(worst)).append('\n');
    }
    return text.toString();
  }

  private static String sentences(WorstCase worst) {
    Measures measures = worst.measures();
    String reach = Decimals.grouped(measures.reach());
    String healthy = Words.count(measures.healthy(), "healthy node");
    String steps = Decimals.plain(measures.steps());
    String placement = PlacementFiles.describe(worst.cell().topology(), worst.trial());
    return "%s reaches %s of %s in %s steps%s: %s. %s"
        .formatted(
            worst.protocol().name(),
            reach,
            healthy,
            steps,
            worst.isDeadlocked() ? ", and deadlocks" : "",
            worst.verdict(),
            placement);
  }

  public String json(List<WorstCase> all) {
    return all.stream().map(this::json).collect(joining(",\n ", "[", "]\n"));
  }

  private String json(WorstCase worst) {
    Topology topology = worst.cell().topology();
    List<Fault> faults = worst.trial().faults().toList();
    List<JsonElement> failed = Lists.transform(faults, each -> PlacementFiles.name(topology, each));
    int nodes = worst.trial().faults().nodes().length;
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("cell", worst.cell().index());
    json.put("protocol", worst.protocol().name());
    json.put("failed_nodes", failed.subList(0, nodes));
    json.put("failed_links", failed.subList(nodes, failed.size()));
    json.put("reach", worst.measures().reach());
    json.put("steps", Page.numbers(worst.measures().steps()).get(0));
    json.put("deadlocked", worst.isDeadlocked());
    json.put("evaluations", worst.evaluations());
    json.put("exhaustive", worst.exhaustive());
    json.put("source", PlacementFiles.name(topology, worst.trial().source()));
    json.put("scenario", files.file(worst.cell(), worst.protocol()).toString());
    return Pasteable.json(json);
  }
}
