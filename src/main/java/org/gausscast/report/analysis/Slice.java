package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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

/**
 * The cells and protocols of a result folder that {@code --where} and {@code --protocols} leave.
 */
public record Slice(
    String name,
    Results results,
    Sources sources,
    List<CellResult> cells,
    List<String> protocols,
    Names names) {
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
    return of(List.of(folder));
  }

  public static Slice of(List<ResultFolder> folders) {
    Sources sources = Sources.of(folders);
    String name =
        folders.size() == 1
            ? folders.get(0).name()
            : Words.list(List.copyOf(sources.folders().keySet()));
    return whole(name, sources.results(), sources);
  }

  public static Slice of(String name, Results results) {
    return whole(name, results, new Sources(Map.of()));
  }

  private static Slice whole(String name, Results results, Sources sources) {
    return new Slice(name, results, sources, results.cells(), results.protocols(), Names.UNCHANGED);
  }

  /** The first, if there are several. */
  public ResultFolder folder() {
    return sources.first();
  }

  /** With only some of its cells. */
  public Slice only(List<CellResult> kept) {
    return new Slice(name, results, sources, kept, protocols, names);
  }

  /** With the names that each {@code OLD=NEW} or {@code KEY:OLD=NEW} gives. */
  public Slice renaming(List<String> pairs) {
    return pairs.isEmpty()
        ? this
        : new Slice(name, results, sources, cells, protocols, Names.of(pairs, this));
  }

  /** With keys spelt as in a scenario, as a script expects them. */
  public Slice forPrograms() {
    return new Slice(name, results, sources, cells, protocols, new Names(names.renamed(), true));
  }

  /** The values that a key takes in these cells. */
  public List<String> values(Dimension key) {
    return cells.stream().map(key::valueIn).distinct().toList();
  }

  /** A key's value in a cell, under any new name. */
  public String named(Dimension key, CellResult cell) {
    return names.of(key.key(), key.valueIn(cell));
  }

  /** The same for people to read. */
  public String shown(Dimension key, CellResult cell) {
    return Decimals.brief(named(key, cell));
  }

  /** Such as "k = 25, 2 failed nodes". */
  public String describe(List<Dimension> keys, CellResult cell) {
    return keys.stream()
        .map(key -> key.describe(key.valueIn(cell), names))
        .filter(text -> !text.isEmpty())
        .collect(joining(", "));
  }

  List<String> keys() {
    return Stream.concat(results.columns().stream(), Stream.of(Dimension.NETWORK)).toList();
  }

  /**
   * The cells that meet each {@code KEY=VALUE}. Several values of one key are alternatives.
   *
   * @throws BadInputException with the valid keys or values
   */
  public Slice where(List<String> conditions) {
    Multimap<String, String> wanted = LinkedHashMultimap.create();
    for (String condition : conditions) {
      int equals = condition.indexOf('=');
      if (equals < 0) {
        throw new BadInputException(
            "--where: expected KEY=VALUE, such as k=25, but found " + Words.quote(condition));
      }
      String key = key("--where", condition.substring(0, equals).strip());
      wanted.put(key, condition.substring(equals + 1).strip());
    }
    Slice slice = this;
    for (String key : wanted.keySet()) {
      slice = slice.keeping(Dimension.named(key), wanted.get(key));
    }
    return slice;
  }

  private Slice keeping(Dimension key, Collection<String> typed) {
    List<String> present = values(key);
    Set<String> kept = new HashSet<>();
    for (String value : Words.split(typed, present)) {
      List<String> meant = meantBy(value, present);
      if (meant.isEmpty()) {
        throw new BadInputException(
            "--where: no cell has %s = %s; expected one of: %s"
                .formatted(key.key(), Words.quote(value), listed(present)));
      }
      kept.addAll(meant);
    }
    return only(cells.stream().filter(cell -> kept.contains(key.valueIn(cell))).toList());
  }

  /** All the values in the range that was typed; failing that, the one value that was. */
  private static List<String> meantBy(String typed, List<String> present) {
    Optional<NumberRange> range = NumberRange.parse(typed);
    List<String> inRange =
        present.stream().filter(value -> range.isPresent() && range.get().contains(value)).toList();
    if (!inRange.isEmpty()) {
      return inRange;
    }
    return present.contains(typed)
        ? List.of(typed)
        : present.stream().filter(each -> meansTheSame(each, typed)).limit(1).toList();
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
  public Slice with(List<String> chosen) {
    List<String> kept =
        chosen.stream().map(typed -> protocol("--protocols", typed)).distinct().toList();
    return kept.isEmpty() ? this : new Slice(name, results, sources, cells, kept, names);
  }

  public String protocol(String flag, String typed) {
    return Words.choose(flag, typed, results.protocols());
  }

  /** The column that a flag names, perhaps by its key in a scenario, its last word or its title. */
  public String key(String flag, String typed) {
    return Words.choose(flag, spelt(typed), keys());
  }

  String spelt(String typed) {
    Optional<String> titled =
        Dimension.of(results).stream()
            .filter(each -> each.title().equalsIgnoreCase(typed))
            .map(Dimension::key)
            .findFirst();
    List<String> endings = keys().stream().filter(column -> column.endsWith("." + typed)).toList();
    return keys().contains(typed)
        ? typed
        : endings.size() == 1
            ? endings.get(0)
            : titled.orElse(SCENARIO_KEYS.getOrDefault(typed, typed));
  }

  /** The measure that was typed. Empty if the text is near a key, or near no measure. */
  public Optional<Measure> measureUnlessKey(String flag, String typed) {
    List<String> spellings =
        MeasureCatalogue.EVERY.stream()
            .flatMap(each -> MeasureCatalogue.spellings(each).stream())
            .toList();
    return Words.nearMiss(typed, spellings)
        .filter(unused -> Words.nearMiss(spelt(typed), keys()).isEmpty())
        .map(unused -> measure(flag, typed));
  }

  /** The keys on which these cells differ. */
  public List<Dimension> open() {
    return Dimension.of(new Results(cells));
  }

  /** The keys on which these cells differ, apart from {@code keys} and any that they imply. */
  public List<Dimension> openBesides(Collection<String> keys) {
    List<Dimension> left = new ArrayList<>();
    for (Dimension dimension : open()) {
      String key = dimension.key();
      boolean ofNetwork = List.of(Dimension.NETWORK, "topology", "k").contains(key);
      if (keys.stream().anyMatch(each -> Names.areAlike(each, key) && !ofNetwork)
          || keys.contains(key)
          || (ofNetwork
              && (keys.contains(Dimension.NETWORK) || keys.contains(Dimension.FAMILY.key())))) {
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
    return left.stream().distinct().filter(dimension -> values(dimension).size() > 1).toList();
  }

  /** The cells that agree on some keys, group by group. */
  public List<List<CellResult>> groups(List<Dimension> keys) {
    ListMultimap<List<String>, CellResult> byValues =
        Multimaps.index(cells, cell -> keys.stream().map(key -> key.valueIn(cell)).toList());
    return List.copyOf(Multimaps.asMap(byValues).values());
  }

  /** Whether one key changes only when another does. */
  public boolean follows(Dimension key, Dimension leader) {
    return groups(List.of(leader, key)).size() == values(leader).size();
  }

  /** What all these cells share, in words. */
  public String shared() {
    return Dimension.shared(Lists.transform(cells, CellResult::columns), names);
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
    return !sources.folders().isEmpty() && !folder().variedKey().isEmpty()
        ? measure.heading(Dimension.named(folder().variedKey()).title().toLowerCase(Locale.ROOT))
        : measure.heading(unit() + "s");
  }

  /** Cell by cell, and protocol by protocol. */
  public Stream<Summary> summaries() {
    return cells.stream().flatMap(cell -> protocols.stream().map(cell::protocol));
  }

  /** What marks some measures in these cells. */
  public SortedSet<Caveat> caveats(List<Measure> measures) {
    return Caveat.of(measures, summaries());
  }

  /** If any packets were dropped, a sentence with no full stop that says so. */
  public String droppedPackets() {
    Measure delivered = MeasureCatalogue.PACKETS_DELIVERED;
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
        .flatMap(cell -> protocols.stream().map(protocol -> cell.estimate(measure, protocol)))
        .anyMatch(each -> !Double.isNaN(each.value()) || each.high() > 0);
  }

  /** Those of some columns, with spaces between them, that have any value. */
  public List<Measure> present(String columns) {
    List<Measure> measures = MeasureCatalogue.ofColumns(columns.split(" ", -1));
    return measures.stream().distinct().filter(this::has).toList();
  }

  /** The runs of which these cells have a value for none of some measures. */
  public List<String> runsWithout(List<Measure> measures) {
    Dimension run = Dimension.named(Sources.RUN);
    return groups(List.of(run)).stream()
        .filter(own -> measures.stream().noneMatch(only(own)::has))
        .map(own -> run.valueIn(own.get(0)))
        .toList();
  }

  /** Whether a measure has a value here, in each run. */
  public boolean hasInEachRun(Measure measure) {
    return runsWithout(List.of(measure)).isEmpty();
  }

  /** Tells {@code warnings} of each run that some measures leave out. */
  public void checkEachRunHas(List<Measure> measures, Consumer<String> warnings) {
    String names = String.join(" or ", Lists.transform(measures, Measure::name));
    runsWithout(measures)
        .forEach(
            run ->
                warnings.accept(
                    run
                        + " has no "
                        + names
                        + ", so none of its figures is shown; choose a measure that each folder has"));
  }

  /** The measure that a figure of these results shows by default. */
  public Measure usualMeasure() {
    List<Measure> choices =
        hasTraffic()
            ? MeasureCatalogue.ofColumns("steps_mean", "unicast_steps_mean")
            : MeasureCatalogue.EVERY.stream()
                .filter(each -> !MeasureCatalogue.OF_ROUTERS.contains(each))
                .toList();
    return choices.stream()
        .filter(each -> !MeasureCatalogue.OF_CELLS.contains(each) && hasInEachRun(each))
        .findFirst()
        .orElseGet(() -> choices.stream().filter(this::has).findFirst().orElse(choices.get(0)));
  }

  /** The measure that a flag names, among all that there are. */
  public Measure measure(String flag, String typed) {
    return measure(flag, typed, MeasureCatalogue.EVERY);
  }

  /**
   * The measure that a flag names, among those {@code allowed}.
   *
   * @throws BadInputException if it names none, or one that is empty in all these cells
   */
  public Measure measure(String flag, String typed, Collection<Measure> allowed) {
    Map<String, Measure> spellings = new LinkedHashMap<>();
    for (Measure each : allowed) {
      MeasureCatalogue.spellings(each).forEach(spelling -> spellings.put(spelling, each));
      spellings.put(heading(each), each);
    }
    Measure measure = Words.match(typed, spellings.keySet()).map(spellings::get).orElse(null);
    if (measure == null) {
      List<String> offered =
          allowed.stream().filter(each -> !each.isBound() && has(each)).map(Measure::name).toList();
      boolean isSlip = Words.nearMiss(typed, spellings.keySet()).isPresent();
      String hint = Words.hint(typed, isSlip ? spellings.keySet() : offered);
      throw new BadInputException(flag + ": unknown measure " + Words.quote(typed) + "; " + hint);
    }
    if (!has(measure)) {
      boolean isCurrent = folder().version().equals(Version.current());
      throw new BadInputException(
          "%s: %s is empty for these cells and protocols in %s"
                  .formatted(
                      flag, Words.quote(typed), folder().path().resolve(ResultFolder.SUMMARY))
              + (isCurrent ? "" : ", which an earlier version wrote; run the scenario again"));
    }
    return measure;
  }

  /** Shows {@code reader} each cell's totals; see {@link StoredTotals#read}. */
  public void readTotals(int reference, String purpose, BiConsumer<CellResult, CellTotals> reader) {
    sources.read(
        cells,
        (folder, own) -> {
          folder.checkIsRun(purpose);
          StoredTotals.read(
              folder,
              own.keySet(),
              reference,
              purpose,
              (stored, totals) ->
                  reader.accept(requireNonNull(own.get(stored.facts().number())), totals));
        });
  }

  /** For each cell, what the rows of each of its run's protocols add up to. */
  public <T> IdentityHashMap<CellResult, List<T>> rows(
      String purpose, Function<CellResult, T> start, BiConsumer<T, TrialsCsv.Row> add) {
    IdentityHashMap<CellResult, List<T>> gathered = new IdentityHashMap<>();
    sources.read(
        cells,
        (folder, own) ->
            TrialsCsv.read(
                folder,
                own.keySet(),
                purpose,
                (stored, trials) -> {
                  CellResult cell = requireNonNull(own.get(stored.facts().number()));
                  List<T> sums =
                      stored.protocols().keySet().stream()
                          .map(unused -> start.apply(cell))
                          .toList();
                  gathered.put(cell, sums);
                  trials.forEachRemaining(
                      trial ->
                          Streams.forEachPair(
                              sums.stream(),
                              trial.stream(),
                              (sum, rows) -> rows.forEach(row -> add.accept(sum, row))));
                }));
    return gathered;
  }

  /** Those of its protocols that a cell's run had. */
  public List<String> protocolsOf(CellResult cell) {
    return sources.folders().size() < 2
        ? protocols
        : protocols.stream().filter(protocol -> place(cell, protocol) >= 0).toList();
  }

  /** A protocol's place among all of a cell's run; −1 if the run did not have it. */
  public int place(CellResult cell, String protocol) {
    return sources.of(cell).results().protocols().indexOf(protocol);
  }
}
