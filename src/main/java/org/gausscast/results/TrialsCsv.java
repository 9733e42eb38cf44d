package org.gausscast.results;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Summary;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * Reads {@code trials.csv} of any format a row at a time. It stands for the row being read.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class TrialsCsv {
  private final RowScanner scanner;
  private final List<String> protocols;

  /** That of {@code protocol}, which the columns of format 1 follow in a fixed order. */
  private int first;

  private int cell;
  private int protocol;
  private long trial;
  private double healthy;
  private double reach;
  private double steps;

  private TrialsCsv(RowScanner scanner, List<String> protocols) {
    this.scanner = scanner;
    this.protocols = protocols;
  }

  /**
   * Shows {@code action} the rows of each cell's first trials.
   *
   * @param trials how many are wanted of each cell, by its number
   * @param purpose what needs them, for a message
   * @throws BadInputException if they were not all recorded, or the file is damaged
   */
  public static void read(
      ResultFolder folder, IntToLongFunction trials, String purpose, Consumer<TrialsCsv> action) {
    if (!folder.recording().equals("all")) {
      throw new BadInputException(
          folder.path()
              + ": "
              + purpose
              + " needs every trial's row, but the run had record: "
              + folder.recording()
              + "; run it again with --set record=all");
    }
    Path file = folder.rows;
    try (InputStream in = Files.newInputStream(file)) {
      RowScanner scanner = new RowScanner(in);
      try {
        new TrialsCsv(scanner, folder.results().protocols())
            .scan(folder.results().cells(), trials, action);
      } catch (IllegalArgumentException e) {
        throw new BadInputException(
            file
                + ":"
                + scanner.line()
                + ": damaged ("
                + Words.shorten(String.valueOf(e.getMessage()), 80)
                + "); run the scenario again",
            e);
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + TextFiles.reason(e), e);
    }
  }

  private void scan(List<CellResult> cells, IntToLongFunction trials, Consumer<TrialsCsv> action)
      throws IOException {
    checkArgument(scanner.next(), "it is empty");
    int columns = scanner.split();
    first = cells.get(0).columns().size();
    checkArgument(
        columns > first + 15 && scanner.text(first).equals("protocol"),
        "its header is not that of the run");
    long[] rows = new long[cells.size()];
    long wanted = 0;
    cell = -1;
    while (scanner.next()) {
      long number = scanner.leadingNumber();
      if (number != cell || cell < 0) {
        checkArgument(number > cell && number < cells.size(), "a cell is out of order");
        cell = (int) number;
        wanted = trials.applyAsLong(cell);
      }
      rows[cell]++;
      if (wanted > 0) {
        checkArgument(scanner.split() == columns, "a row has the wrong number of fields");
        protocol = protocols.indexOf(scanner.text(first));
        checkArgument(protocol >= 0, "a protocol is unknown");
        trial = (long) scanner.number(first + 1);
        healthy = scanner.number(first + 6);
        reach = scanner.number(first + 7);
        steps = scanner.number(first + 9);
        if (trial < wanted) {
          action.accept(this);
        } else {
          wanted = 0;
        }
      }
    }
    for (int i = 0; i < rows.length; i++) {
      long expected =
          cells.get(i).protocols().values().stream().mapToLong(Summary::broadcasts).sum();
      checkArgument(rows[i] == expected, "cell %s has %s rows, not %s", i, rows[i], expected);
    }
  }

  public int cell() {
    return cell;
  }

  /** Its place among the run's protocols. */
  public int protocol() {
    return protocol;
  }

  public long trial() {
    return trial;
  }

  public int source(Topology topology) {
    return node(topology, scanner.text(first + 2));
  }

  /** The failed nodes and links, each as a {@link Fault#key}. */
  public long[] faults(Topology topology) {
    String[] faults =
        (scanner.text(first + 3) + " " + scanner.text(first + 4)).strip().split(" ", -1);
    long[] keys = new long[faults[0].isEmpty() ? 0 : faults.length];
    for (int i = 0; i < keys.length; i++) {
      int colon = faults[i].indexOf(':');
      int node = listed(topology, faults[i].substring(colon + 1));
      keys[i] = Link.of(colon < 0 ? node : listed(topology, faults[i].substring(0, colon)), node);
    }
    return keys;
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

  public double healthy() {
    return healthy;
  }

  public double reach() {
    return reach;
  }

  public double steps() {
    return steps;
  }

  public double messages() {
    return scanner.number(first + 12);
  }
}
