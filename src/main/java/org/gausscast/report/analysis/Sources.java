package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.SummaryFields;
import org.gausscast.results.CellResult;
import org.gausscast.results.CellSettings;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/**
 * The result folders behind some cells. With several, each cell has the column {@code run}, and the
 * columns and protocols of all of them.
 *
 * @param folders by the name of their run; none for results that are only in memory
 */
public record Sources(Map<String, ResultFolder> folders) {
  public static final String RUN = "run";

  /**
   * The keys that every result has columns for, and those that only say how many trials to keep.
   */
  private static final String SHOWN_OR_HARMLESS =
      "name|seed|trials|record|precision.*|network\\..*|faults\\.(nodes|links|mode\\.type)";

  /**
   * A run is named after its folder, or by its path where two folders have one name.
   *
   * @throws BadInputException if their measures do not mean the same
   */
  public static Sources of(List<ResultFolder> folders) {
    Function<ResultFolder, Path> place = folder -> folder.path().toAbsolutePath().normalize();
    Function<ResultFolder, String> last =
        folder -> String.valueOf(place.apply(folder).getFileName());
    boolean namesDiffer = folders.stream().map(last).distinct().count() == folders.size();
    Map<String, ResultFolder> named = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    for (ResultFolder folder : folders) {
      if (!seen.add(place.apply(folder))) {
        throw new BadInputException(folder.path() + ": is given twice");
      }
      if (folders.size() > 1 && !kind(folder).equals(kind(folders.get(0)))) {
        throw new BadInputException(
            "%s: holds %s, but %s holds %s; show them apart"
                .formatted(
                    folder.path(), kind(folder), folders.get(0).path(), kind(folders.get(0))));
      }
      named.put(namesDiffer ? last.apply(folder) : folder.path().normalize().toString(), folder);
    }
    return new Sources(named);
  }

  private static String kind(ResultFolder folder) {
    if (folder.isStudy() && !folder.command().equals("reliability")) {
      return folder.variedKey().isEmpty()
          ? folder.command() + " placements"
          : "capacities in " + folder.variedKey();
    }
    return folder.results().hasTraffic() ? "broadcasts under traffic" : "lone broadcasts";
  }

  ResultFolder first() {
    return folders.values().iterator().next();
  }

  public ResultFolder of(CellResult cell) {
    return folders.size() == 1 ? first() : requireNonNull(folders.get(cell.column(RUN)));
  }

  Results results() {
    if (folders.size() == 1) {
      return first().results();
    }
    Set<String> columns = new LinkedHashSet<>();
    Set<String> protocols = new LinkedHashSet<>();
    for (ResultFolder folder : folders.values()) {
      columns.addAll(folder.results().columns());
      protocols.addAll(folder.results().protocols());
    }
    columns.add(RUN);
    Summary absent = SummaryFields.ofStudy(Map.of());
    List<CellResult> cells = new ArrayList<>();
    folders.forEach(
        (run, folder) -> {
          CellSettings settings = new CellSettings(folder, columns);
          for (CellResult cell : folder.results().cells()) {
            Map<String, String> own = new HashMap<>(cell.columns());
            own.put(RUN, run);
            cells.add(
                new CellResult(
                    Maps.toMap(
                        columns,
                        column -> own.computeIfAbsent(column, key -> settings.of(cell, key))),
                    Maps.toMap(protocols, name -> cell.protocols().getOrDefault(name, absent))));
          }
        });
    return new Results(cells);
  }

  /** Tells {@code warnings} what pooling the runs would hide. */
  public void checkPooling(Set<String> columns, Consumer<String> warnings) {
    List<SetMultimap<String, String>> settings =
        folders.values().stream().map(Sources::settings).toList();
    Set<String> differing = new TreeSet<>();
    for (SetMultimap<String, String> own : settings) {
      for (String key : own.keySet()) {
        // A protocol or a graph that a folder lacks has rows of its own.
        boolean mayLack = key.matches("(?s)(protocols\\.|the graph ).*");
        if (settings.stream()
            .anyMatch(
                other ->
                    !other.get(key).equals(own.get(key)) && (!mayLack || other.containsKey(key)))) {
          differing.add(key);
        }
      }
    }
    differing.removeIf(
        key ->
            key.matches(SHOWN_OR_HARMLESS)
                || columns.stream().anyMatch(column -> (key + ".").startsWith(column + ".")));
    if (!differing.isEmpty()) {
      warnings.accept(
          "--pool: the runs differ in "
              + Words.list(List.copyOf(differing))
              + ", which the table does not show");
    }
    List<String> seeds = settings.stream().flatMap(each -> each.get("seed").stream()).toList();
    if (Set.copyOf(seeds).size() < seeds.size()) {
      warnings.accept(
          "--pool: the runs share a seed, so the trials of any cell that they share count more than once; give each run its own");
    }
  }

  /** The values of each dotted key in a folder's scenario. */
  private static SetMultimap<String, String> settings(ResultFolder folder) {
    SetMultimap<String, String> settings = HashMultimap.create();
    addSettings("", JsonParser.parseString(folder.scenarioJson()), settings);
    folder.graphDigests().forEach((path, digest) -> settings.put("the graph " + path, digest));
    return settings;
  }

  private static void addSettings(String key, JsonElement value, SetMultimap<String, String> into) {
    if (value instanceof JsonObject map) {
      String prefix =
          key.isEmpty()
              ? ""
              : key + "." + (map.has("name") ? map.get("name").getAsString() + "." : "");
      map.asMap().forEach((inner, each) -> addSettings(prefix + inner, each, into));
    } else if (value instanceof JsonArray list && !key.matches("source|.*\\.(node|link)")) {
      list.forEach(each -> addSettings(key, each, into));
    } else {
      into.put(key, value.toString());
    }
  }

  /** Each protocol's type, by its name. */
  public Map<String, String> protocolTypes() {
    Map<String, String> types = new LinkedHashMap<>();
    folders.values().forEach(folder -> folder.protocolTypes().forEach(types::putIfAbsent));
    return types;
  }

  /** Has each folder read its share of some cells, which it knows by their numbers. */
  void read(List<CellResult> cells, BiConsumer<ResultFolder, Map<Integer, CellResult>> reader) {
    cells.stream()
        .collect(
            groupingBy(
                this::of, LinkedHashMap::new, toMap(cell -> cell.facts().number(), cell -> cell)))
        .forEach(reader);
  }
}
