package org.gausscast.report.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.results.TrialsCsv;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * The cells and protocols of a result folder that {@code --where} and {@code --protocols} leave.
 *
 * @hidden
 */
@API(status = INTERNAL)
public record Slice(ResultFolder folder, List<CellResult> cells, List<String> protocols) {
  private static final int MOST_VALUES_LISTED = 30;
  private static final Map<String, String> SCENARIO_KEYS =
      Map.of(
          "network.k",
          "k",
          "network.topology",
          "topology",
          "faults.nodes",
          "node_faults",
          "faults.links",
          "link_faults",
          "faults.mode",
          "mode");

  public static Slice of(ResultFolder folder) {
    return new Slice(folder, folder.results().cells(), folder.results().protocols());
  }

  /**
   * The cells that meet each {@code KEY=VALUE}. Several values of one key are alternatives.
   *
   * @throws BadInputException with the valid keys or values
   */
  public Slice where(List<String> conditions) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (String condition : conditions) {
      int equals = condition.indexOf('=');
      if (equals < 0) {
        throw new BadInputException(
            "--where: expected KEY=VALUE, such as k=25, but found " + Words.quote(condition));
      }
      wanted
          .computeIfAbsent(
              key("--where", condition.substring(0, equals).strip()), unused -> new ArrayList<>())
          .add(condition.substring(equals + 1).strip());
    }
    Slice slice = this;
    for (Map.Entry<String, List<String>> condition : wanted.entrySet()) {
      slice = slice.keeping(Dimension.named(condition.getKey()), condition.getValue());
    }
    return slice;
  }

  private Slice keeping(Dimension key, List<String> typed) {
    List<String> present = cells.stream().map(key::valueIn).distinct().toList();
    Set<String> kept = new HashSet<>();
    for (String text : typed) {
      for (String value :
          present.contains(text)
              ? List.of(text)
              : Splitter.on(',').trimResults().splitToList(text)) {
        kept.add(
            present.stream()
                .filter(each -> each.equals(value))
                .findFirst()
                .or(() -> present.stream().filter(each -> meansTheSame(each, value)).findFirst())
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "--where: no cell has "
                                + key.key()
                                + " = "
                                + Words.quote(value)
                                + "; expected one of: "
                                + listed(present))));
      }
    }
    return new Slice(
        folder,
        cells.stream().filter(cell -> kept.contains(key.valueIn(cell))).toList(),
        protocols);
  }

  private static boolean meansTheSame(String present, String typed) {
    Double number = Doubles.tryParse(typed);
    return number != null
        ? number.equals(Doubles.tryParse(present))
        : Words.fold(present).equals(Words.fold(typed));
  }

  private static String listed(List<String> values) {
    return values.stream()
            .limit(MOST_VALUES_LISTED)
            .map(value -> value.isEmpty() ? "''" : Words.shorten(value, 60))
            .collect(joining(", "))
        + (values.size() > MOST_VALUES_LISTED
            ? " and " + Decimals.grouped(values.size() - MOST_VALUES_LISTED) + " more"
            : "");
  }

  /** With only these protocols, in this order; with none, all. */
  public Slice with(List<String> names) {
    return names.isEmpty()
        ? this
        : new Slice(
            folder,
            cells,
            names.stream().map(name -> protocol("--protocols", name)).distinct().toList());
  }

  public String protocol(String flag, String typed) {
    List<String> all = folder.results().protocols();
    return all.contains(typed) ? typed : Words.choose(flag, typed, all);
  }

  /** The column that a flag names, perhaps by its key in a scenario or by its last word. */
  public String key(String flag, String typed) {
    List<String> columns =
        Stream.concat(folder.results().columns().stream(), Stream.of(Dimension.NETWORK)).toList();
    List<String> endings = columns.stream().filter(column -> column.endsWith("." + typed)).toList();
    return Words.choose(
        flag,
        columns.contains(typed)
            ? typed
            : endings.size() == 1 ? endings.get(0) : SCENARIO_KEYS.getOrDefault(typed, typed),
        columns);
  }

  /** The keys on which these cells differ. */
  public List<Dimension> open() {
    return Dimension.of(new Results(cells));
  }

  /** Those left open once some keys, and all that only restates them, are accounted for. */
  public List<Dimension> openBesides(Collection<String> keys) {
    List<Dimension> left = new ArrayList<>();
    for (Dimension dimension : open()) {
      String key = dimension.key();
      boolean ofNetwork = List.of(Dimension.NETWORK, "topology", "k").contains(key);
      if (keys.contains(key) || (ofNetwork && keys.contains(Dimension.NETWORK))) {
        continue;
      }
      if (ofNetwork && keys.contains("nodes")) {
        left.add(Dimension.FAMILY);
      } else if (key.equals(Dimension.NETWORK) && keys.contains("k") != keys.contains("topology")) {
        left.add(Dimension.named(keys.contains("k") ? "topology" : "k"));
      } else if (!key.equals(Dimension.NETWORK) || !keys.contains("k")) {
        left.add(dimension);
      }
    }
    return left.stream()
        .distinct()
        .filter(dimension -> groups(List.of(dimension)).size() > 1)
        .toList();
  }

  /** The cells that agree on some keys, group by group. */
  public List<List<CellResult>> groups(List<Dimension> keys) {
    return List.copyOf(
        cells.stream()
            .collect(
                groupingBy(
                    cell -> keys.stream().map(key -> key.valueIn(cell)).toList(),
                    LinkedHashMap::new,
                    toList()))
            .values());
  }

  /** What all these cells share, in words. */
  public String shared() {
    return Dimension.shared(new Results(cells));
  }

  public boolean hasTraffic() {
    return cells.get(0).protocol(protocols.get(0)).traffic().isPresent();
  }

  /** What a row of {@code trials.csv} is, in the plural. */
  public String units() {
    return hasTraffic() ? "broadcasts" : "trials";
  }

  public static int number(CellResult cell) {
    return Integer.parseInt(cell.column("cell"));
  }

  /** Shows {@code action} every row of these cells, for all the run's protocols. */
  public void read(String purpose, Consumer<TrialsCsv> action) {
    Set<Integer> numbers = cells.stream().map(Slice::number).collect(toSet());
    TrialsCsv.read(folder, cell -> numbers.contains(cell) ? Long.MAX_VALUE : 0, purpose, action);
  }

  /** A protocol's place among all the run's, as in {@link TrialsCsv#protocol}. */
  public int place(String protocol) {
    return folder.results().protocols().indexOf(protocol);
  }
}
