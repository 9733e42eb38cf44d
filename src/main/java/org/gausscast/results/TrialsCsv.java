package org.gausscast.results;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Summary;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/** Reads {@code trials.csv} of any format, a trial at a time. */
@API(status = INTERNAL)
public final class TrialsCsv {
  /** One row. Its measures have only healthy, reach, steps and messages. */
  @API(status = INTERNAL)
  public record Row(long trial, String source, String faults, Measures measures) {
    public int source(Topology topology) {
      return node(topology, source);
    }

    /** The failed nodes and links, each as a {@link Fault#key}. */
    public long[] faults(Topology topology) {
      return Splitter.on(' ')
          .omitEmptyStrings()
          .splitToStream(faults)
          .mapToLong(
              fault -> {
                int colon = fault.indexOf(':');
                int node = listed(topology, fault.substring(colon + 1));
                return Link.of(
                    colon < 0 ? node : listed(topology, fault.substring(0, colon)), node);
              })
          .toArray();
    }
  }

  private final List<String> protocols;
  private final PeekingIterator<CsvRecord> records;
  private final List<String> header;

  /** The field {@code protocol}, which the columns of format 1 follow in a fixed order. */
  private final int first;

  private long line = 1;
  private long rowsInCell;

  private TrialsCsv(Results results, Iterator<CsvRecord> all) {
    protocols = results.protocols();
    records = Iterators.peekingIterator(all);
    header = records.hasNext() ? next().getFields() : List.of();
    first = results.columns().size();
  }

  /**
   * Gives {@code action} each of some cells, with its trials. A trial has a list of rows for each
   * protocol.
   *
   * @param purpose what needs them, for a message
   * @throws BadInputException if they were not all recorded, or the file is damaged
   */
  public static void read(
      ResultFolder folder,
      Set<Integer> cells,
      String purpose,
      BiConsumer<CellResult, Iterator<List<List<Row>>>> action) {
    folder.checkIsRun(purpose);
    if (!folder.recording().equals("all")) {
      throw new BadInputException(
          "%s: %s needs every trial's row, but the run had record: %s; run it again with --set record=all"
              .formatted(folder.path(), purpose, folder.recording()));
    }
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .allowMissingFields(true)
            .allowExtraFields(true)
            .ofCsvRecord(folder.rows)) {
      TrialsCsv file = new TrialsCsv(folder.results(), reader.iterator());
      try {
        file.scan(folder.results().cells(), cells, action);
      } catch (IllegalArgumentException | CsvParseException e) {
        throw ResultFolder.damaged(folder.rows, file.line, e);
      }
    } catch (IOException e) {
      throw new BadInputException(folder.rows + ": cannot be read: " + TextFiles.reason(e), e);
    }
  }

  private void scan(
      List<CellResult> cells,
      Set<Integer> wanted,
      BiConsumer<CellResult, Iterator<List<List<Row>>>> action) {
    checkArgument(
        header.size() > first + 15 && header.get(first).equals("protocol"),
        "its header is not that of the run");
    for (CellResult cell : cells) {
      String number = cell.column("cell");
      rowsInCell = 0;
      if (wanted.contains(cell.facts().number())) {
        action.accept(
            cell,
            Stream.generate(() -> nextTrial(number))
                .takeWhile(rows -> !rows.get(0).isEmpty())
                .iterator());
      }
      while (isInCell(number)) {
        next();
      }
      long expected = cell.protocols().values().stream().mapToLong(Summary::broadcasts).sum();
      line += records.hasNext() ? 0 : 1;
      checkArgument(
          rowsInCell == expected, "cell %s has %s rows, not %s", number, rowsInCell, expected);
    }
    checkArgument(!records.hasNext(), "a cell is out of order");
  }

  private boolean isInCell(String number) {
    if (!records.hasNext()) {
      return false;
    }
    line = peek().getStartingLineNumber();
    checkArgument(peek().getFieldCount() == header.size(), "a row has the wrong number of fields");
    return peek().getField(0).equals(number);
  }

  @CanIgnoreReturnValue
  private CsvRecord next() {
    rowsInCell++;
    return requireNonNull(records.next());
  }

  private CsvRecord peek() {
    return requireNonNull(records.peek());
  }

  /** The first list is empty after the cell's last trial. */
  private List<List<Row>> nextTrial(String cell) {
    List<List<Row>> rows = new ArrayList<>();
    protocols.forEach(unused -> rows.add(new ArrayList<>()));
    String trial = isInCell(cell) ? peek().getField(first + 1) : "";
    while (isInCell(cell) && peek().getField(first + 1).equals(trial)) {
      CsvRecord fields = next();
      int protocol = protocols.indexOf(Csv.text(fields.getField(first)));
      checkArgument(protocol >= 0, "a protocol is unknown");
      rows.get(protocol).add(row(fields));
    }
    boolean isWhole = rows.stream().allMatch(own -> own.size() == rows.get(0).size());
    // At the end of a file that is cut short, the count of rows says more.
    checkArgument(
        isWhole || !records.hasNext(), "the protocols of trial %s have unequal rows", trial);
    return isWhole ? rows : List.of(List.of());
  }

  private Row row(CsvRecord fields) {
    IntFunction<String> field = offset -> Csv.text(fields.getField(first + offset));
    int healthy = Integer.parseInt(field.apply(6));
    int reach = Integer.parseInt(field.apply(7));
    double steps = Double.parseDouble(field.apply(9));
    long messages = Long.parseLong(field.apply(12));
    return new Row(
        Long.parseLong(field.apply(1)),
        field.apply(2),
        field.apply(3) + " " + field.apply(4),
        new Measures(0, healthy, reach, steps, 0, 1, messages, 0, 0, 0));
  }

  private static int listed(Topology topology, String id) {
    return node(
        topology,
        id.indexOf('%') < 0 ? id : id.replace("%3A", ":").replace("%20", " ").replace("%25", "%"));
  }

  private static int node(Topology topology, String id) {
    OptionalInt node = topology.nodeWithId(id);
    checkArgument(node.isPresent(), "the network has no node %s", id);
    return node.getAsInt();
  }
}
