package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.results.StoredTotals;
import org.gausscast.results.TrialsCsv;
import org.gausscast.results.Version;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The cells and protocols of a result folder that {@code --where} and {@code --protocols} leave.
 *
 * @param source null for results that are only in memory
 */
public record Slice(
    String name,
    Results results,
    @Nullable ResultFolder source,
    List<CellResult> cells,
    List<String> protocols) {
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
    Results results = folder.results();
    return new Slice(folder.name(), results, folder, results.cells(), results.protocols());
  }

  public static Slice of(String name, Results results) {
    return new Slice(name, results, null, results.cells(), results.protocols());
  }

  public ResultFolder folder() {
    return requireNonNull(source);
  }

  /** With only some of its cells. */
  public Slice only(List<CellResult> kept) {
    return new Slice(name, results, source, kept, protocols);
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
                            "--where: no cell has %s = %s; expected one of: %s"
                                .formatted(key.key(), Words.quote(value), listed(present)))));
      }
    }
    return only(cells.stream().filter(cell -> kept.contains(key.valueIn(cell))).toList());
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
            name,
            results,
            source,
            cells,
            names.stream().map(typed -> protocol("--protocols", typed)).distinct().toList());
  }

  public String protocol(String flag, String typed) {
    List<String> all = results.protocols();
    return all.contains(typed) ? typed : Words.choose(flag, typed, all);
  }

  /** The column that a flag names, perhaps by its key in a scenario, its last word or its title. */
  public String key(String flag, String typed) {
    List<String> columns =
        Stream.concat(results.columns().stream(), Stream.of(Dimension.NETWORK)).toList();
    Optional<String> titled =
        Dimension.of(results).stream()
            .filter(each -> each.title().equalsIgnoreCase(typed))
            .map(Dimension::key)
            .findFirst();
    List<String> endings = columns.stream().filter(column -> column.endsWith("." + typed)).toList();
    return Words.choose(
        flag,
        columns.contains(typed)
            ? typed
            : endings.size() == 1
                ? endings.get(0)
                : titled.orElse(SCENARIO_KEYS.getOrDefault(typed, typed)),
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

  /** Whether one key changes only when another does. */
  public boolean follows(Dimension key, Dimension leader) {
    return groups(List.of(leader, key)).size() == groups(List.of(leader)).size();
  }

  /** What all these cells share, in words. */
  public String shared() {
    return Dimension.shared(new Results(cells));
  }

  /** Such as "paper: 4 cells; gaussian, k = 5". */
  public String title() {
    String shared = shared();
    return name
        + ": "
        + Words.count(cells.size(), "cell")
        + (shared.isEmpty() ? "" : "; " + shared);
  }

  public boolean hasTraffic() {
    return results.hasTraffic();
  }

  /** What a row of {@code trials.csv} is. */
  public String unit() {
    return hasTraffic() ? "broadcast" : "trial";
  }

  public String heading(Measure measure) {
    return source != null && !source.variedKey().isEmpty()
        ? measure.heading(Dimension.named(source.variedKey()).title().toLowerCase(Locale.ROOT))
        : measure.heading(unit() + "s");
  }

  /** Cell by cell, and protocol by protocol. */
  public Stream<Summary> summaries() {
    return cells.stream().flatMap(cell -> protocols.stream().map(cell::protocol));
  }

  public boolean isSaturated() {
    return summaries().anyMatch(Summary::isSaturated);
  }

  /** If any packets were dropped, a sentence with no full stop that says so. */
  public String droppedPackets() {
    Measure delivered = MeasureCatalogue.ofColumns("unicast_delivered").get(0);
    double least =
        summaries()
            .mapToDouble(summary -> summary.estimate(delivered).value())
            .filter(share -> share < 1)
            .min()
            .orElse(1);
    return least == 1
        ? ""
        : "As few as "
            + delivered.format(least)
            + " of the packets were delivered, and only those are timed";
  }

  /** Whether any of these cells and protocols has a value for a measure. */
  public boolean has(Measure measure) {
    return cells.stream()
        .anyMatch(
            cell ->
                protocols.stream()
                    .anyMatch(protocol -> !Double.isNaN(cell.estimate(measure, protocol).value())));
  }

  /** The measure that says the most of these results, as a figure has it by default. */
  public Measure usualMeasure() {
    List<Measure> choices =
        hasTraffic()
            ? MeasureCatalogue.ofColumns("steps_mean", "unicast_steps_mean")
            : MeasureCatalogue.ofColumns("success_rate", "capacity", "failure_rate");
    return choices.stream().filter(this::has).findFirst().orElse(choices.get(0));
  }

  /** The measure that a flag names, among all that there are. */
  public Measure measure(String flag, String typed) {
    return measure(
        flag,
        typed,
        ImmutableList.copyOf(
            Iterables.concat(
                MeasureCatalogue.BY_COLUMN.values(),
                MeasureCatalogue.OF_STUDIES.values(),
                MeasureCatalogue.OF_CELLS)));
  }

  /**
   * The same among some.
   *
   * @throws BadInputException if it names none, or one that is empty in all these cells
   */
  public Measure measure(String flag, String typed, Collection<Measure> allowed) {
    Map<String, Measure> spellings = new LinkedHashMap<>();
    allowed.forEach(
        each ->
            Iterables.concat(MeasureCatalogue.spellings(each), List.of(heading(each)))
                .forEach(spelling -> spellings.put(spelling, each)));
    List<String> offered =
        allowed.stream().filter(each -> !each.isBound() && has(each)).map(Measure::name).toList();
    Measure measure =
        Words.match(typed, spellings.keySet())
            .map(spellings::get)
            .orElseThrow(
                () ->
                    new BadInputException(
                        flag
                            + ": unknown measure "
                            + Words.quote(typed)
                            + "; "
                            + Words.hint(
                                typed,
                                Words.nearMiss(typed, spellings.keySet()).isPresent()
                                    ? spellings.keySet()
                                    : offered)));
    if (!has(measure)) {
      throw new BadInputException(
          flag
              + ": "
              + Words.quote(typed)
              + " is empty for these cells and protocols in "
              + folder().path().resolve(ResultFolder.SUMMARY)
              + (folder().version().equals(Version.current())
                  ? ""
                  : ", which an earlier version wrote; run the scenario again"));
    }
    return measure;
  }

  private Set<Integer> numbers() {
    return cells.stream().map(cell -> cell.facts().number()).collect(toSet());
  }

  /** See {@link StoredTotals#read}. */
  @CanIgnoreReturnValue
  public <T> Map<Integer, T> totals(
      int reference, String purpose, BiFunction<CellResult, CellTotals, T> reduce) {
    folder().checkIsRun(purpose);
    return StoredTotals.read(folder(), numbers(), reference, purpose, reduce);
  }

  /** For each cell by its number, what the rows of each of the run's protocols add up to. */
  public <T> Map<Integer, List<T>> rows(
      String purpose, Function<CellResult, T> start, BiConsumer<T, TrialsCsv.Row> add) {
    Map<Integer, List<T>> gathered = new HashMap<>();
    TrialsCsv.read(
        folder(),
        numbers(),
        purpose,
        (cell, trials) -> {
          List<T> own = results.protocols().stream().map(unused -> start.apply(cell)).toList();
          gathered.put(cell.facts().number(), own);
          trials.forEachRemaining(
              trial ->
                  Streams.forEachPair(
                      own.stream(),
                      trial.stream(),
                      (sum, rows) -> rows.forEach(row -> add.accept(sum, row))));
        });
    return gathered;
  }

  /** A protocol's place among all the run's. */
  public int place(String protocol) {
    return results.protocols().indexOf(protocol);
  }
}
