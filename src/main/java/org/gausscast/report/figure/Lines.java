package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.text.BadInputException;

/** What a chart's lines are: the protocols, each with every value of the key {@code --series}. */
final class Lines {
  private static final int MOST_VALUES = 8;

  /** One line, before it has points. Its cells are those of every panel. */
  record Line(String name, SeriesStyle style, String protocol, List<CellResult> cells) {}

  final List<Line> all = new ArrayList<>();

  /** Whether a legend may add to a name. */
  boolean hasNotes = true;

  private final Slice slice;
  private final List<Dimension> key;

  Lines(Slice slice, Optional<Dimension> series) {
    this.slice = slice;
    key = series.stream().toList();
    List<List<CellResult>> groups = slice.groups(key);
    if (groups.size() > MOST_VALUES) {
      throw new BadInputException(
          "--series: %s has %s values, and the most is %s; choose among them with --where"
              .formatted(key.get(0).key(), groups.size(), MOST_VALUES));
    }
    Map<String, SeriesStyle> styles = SeriesStyle.of(slice.sources().protocolTypes());
    boolean alone = slice.protocols().size() == 1;
    for (String protocol : slice.protocols()) {
      for (int i = 0; i < groups.size(); i++) {
        String value = key.isEmpty() ? "" : valueOf(groups.get(i).get(0));
        String name = slice.names().of(protocol);
        List<CellResult> cells =
            groups.get(i).stream()
                .filter(cell -> slice.protocolsOf(cell).contains(protocol))
                .toList();
        if (!cells.isEmpty()) {
          String label = key.isEmpty() ? name : alone ? value : name + ", " + value;
          SeriesStyle style = requireNonNull(styles.get(protocol)).variant(i, alone);
          all.add(new Line(label, style, protocol, cells));
        }
      }
    }
  }

  private String valueOf(CellResult cell) {
    String value = slice.describe(key, cell);
    return value.isEmpty() ? "no " + key.get(0).words() : value;
  }

  /** The keys that neither the lines nor some others account for. */
  List<Dimension> openBesides(List<Dimension> others) {
    return besides(others).filter(each -> !isFixedOnALine(each)).toList();
  }

  private Stream<Dimension> besides(List<Dimension> others) {
    List<String> taken = Stream.concat(key.stream(), others.stream()).map(Dimension::key).toList();
    return slice.openBesides(taken).stream();
  }

  private boolean isFixedOnALine(Dimension other) {
    return !key.isEmpty() && slice.follows(other, key.get(0));
  }

  /** A protocol that fails stops early and looks cheap, so its legend gives its success. */
  String note(Line line, Measure measure) {
    DoubleSummaryStatistics rates =
        line.cells.stream()
            .mapToDouble(cell -> cell.protocol(line.protocol).success().value())
            .filter(Double::isFinite)
            .summaryStatistics();
    // Rounded outwards, so that every point is within it.
    long least = (long) (100 * rates.getMin() + 1e-9);
    long most = (long) Math.ceil(100 * rates.getMax() - 1e-9);
    boolean isDue = hasNotes && measure.isCost() && !measure.timesPackets() && least < 99;
    return isDue ? (least == most ? "" : least + "–") + most + "% succeed" : "";
  }

  /** What the legend leaves unsaid: a lone protocol, and the keys that change with the series. */
  String caption() {
    if (key.isEmpty()) {
      return "";
    }
    List<Dimension> fixed = besides(List.of()).filter(this::isFixedOnALine).toList();
    return Figures.sentences(
        slice.protocols().size() == 1 ? "Under " + slice.names().of(slice.protocols().get(0)) : "",
        slice.groups(key).stream()
            .map(cells -> cells.get(0))
            .filter(cell -> !slice.describe(fixed, cell).isEmpty())
            .map(cell -> valueOf(cell) + " has " + slice.describe(fixed, cell))
            .collect(joining("; ")));
  }

  /** Those of a panel's cells that are on a line, in the panel's order. */
  static List<CellResult> cellsOn(Line line, List<CellResult> panel) {
    Set<CellResult> own = Sets.newIdentityHashSet();
    own.addAll(line.cells);
    return panel.stream().filter(own::contains).toList();
  }
}
