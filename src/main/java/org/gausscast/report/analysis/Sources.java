package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.SummaryFields;
import org.gausscast.results.CellResult;
import org.gausscast.results.CellSettings;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.text.BadInputException;

/**
 * The result folders behind some cells. With several, each cell has the column {@code run}, and the
 * columns and protocols of all of them.
 *
 * @param folders by the name of their run; none for results that are only in memory
 */
public record Sources(Map<String, ResultFolder> folders) {
  public static final String RUN = "run";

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
