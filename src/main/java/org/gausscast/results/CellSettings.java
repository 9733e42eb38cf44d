package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Maps;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Sweeps;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Sweep;
import org.gausscast.scenario.yaml.Values;

/**
 * What each cell of a stored scenario has for keys that its results have no column for. It needs
 * neither the plug-ins nor the graphs, since a cell's columns tell which alternative of each sweep
 * it has.
 */
@API(status = INTERNAL)
public final class CellSettings {
  /** The lists under these keys are values, and every other list is a sweep. */
  private static final Set<String> LISTS = Set.of("protocols", "fixed", "node", "link");

  private final Mapping scenario;
  private final Set<String> columns;
  private final Set<String> wanted;

  /** For each section, the texts of each alternative by those that it has in the columns. */
  private final Map<String, Map<Map<String, String>, Map<String, String>>> sections =
      new HashMap<>();

  /** {@code wanted} are dotted keys. */
  public CellSettings(ResultFolder folder, Set<String> wanted) {
    scenario = (Mapping) Values.of(JsonParser.parseString(folder.scenarioJson()), Origin.DEFAULT);
    columns = new HashSet<>(folder.results().columns());
    columns.removeAll(Layout.STANDARD_KEYS);
    columns.removeAll(Set.of("faults.nodes", "faults.links"));
    this.wanted = wanted;
  }

  /** As its column would have it; empty where the key does not apply. */
  public String of(CellResult cell, String key) {
    if (key.matches("faults\\.(nodes|links)")) {
      return cell.column("mode").equals("fixed")
          ? ""
          : cell.column(key.substring(7, 11) + "_faults");
    }
    String section = key.replaceFirst("\\..*", "");
    Map<String, String> own =
        Maps.filterEntries(
            cell.columns(),
            column ->
                columns.contains(column.getKey())
                    && !column.getValue().isEmpty()
                    && column.getKey().matches(section + "(\\..*)?"));
    return sections
        .computeIfAbsent(section, this::alternatives)
        .getOrDefault(own, Map.of())
        .getOrDefault(key, "");
  }

  private Map<Map<String, String>, Map<String, String>> alternatives(String section) {
    Map<Map<String, String>, Map<String, String>> alternatives = new HashMap<>();
    Value stored = scenario.find(section);
    for (Value tree : stored == null ? List.<Value>of() : Sweeps.expand(swept(section, stored))) {
      Map<String, String> shown = new HashMap<>();
      Map<String, String> texts = new HashMap<>();
      Sweeps.collect(tree, section, columns, shown);
      Sweeps.collect(tree, section, wanted, texts);
      alternatives.putIfAbsent(shown, texts);
    }
    return alternatives;
  }

  private static Value swept(String key, Value value) {
    if (value instanceof Mapping mapping) {
      return new Mapping(
          mapping.entries().stream()
              .map(each -> each.with(swept(each.key(), each.value())))
              .toList(),
          value.at());
    }
    if (!(value instanceof Items list)) {
      return value;
    }
    List<Value> items = list.items().stream().map(each -> swept(key, each)).toList();
    return LISTS.contains(key) ? new Items(items, value.at()) : new Sweep(items, value.at());
  }
}
