package org.gausscast.topology.file;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads an adjacency matrix: square or triangular, with or without labels above and beside it. Any
 * entry off the diagonal that is neither zero, empty nor infinite is a link.
 */
final class MatrixReader {
  private static final String MISFIT =
      "not a matrix: it must be square or triangular, hold numbers, and have the same labels above and beside it";
  private static final Set<String> NO_LINK =
      Set.of("", "-", "na", "nan", "inf", "infinity", "false");

  /** Which entries a row leaves out. */
  private enum Form {
    SQUARE,
    LOWER,
    UPPER
  }

  private final Table table;
  private final boolean hasHeader;
  private final int labelColumns;
  private final int size;
  private final Form form;
  private final List<Row> sample;

  private MatrixReader(Table table, boolean hasHeader, int labelColumns, int rows, Form form) {
    this.table = table;
    this.hasHeader = hasHeader;
    this.labelColumns = labelColumns;
    this.form = form;
    size = rows - (hasHeader ? 1 : 0);
    sample = table.sample.subList(hasHeader ? 1 : 0, table.sample.size());
  }

  /** The first layout of labels and entries into which the table's first rows fit. */
  static Optional<MatrixReader> fitting(Table table, @Nullable Boolean header) {
    int rows = (int) table.size();
    for (boolean hasHeader : header == null ? List.of(true, false) : List.of(header)) {
      for (int labelColumns = 1; labelColumns >= 0 && rows > (hasHeader ? 2 : 1); labelColumns--) {
        for (Form form : Form.values()) {
          MatrixReader matrix = new MatrixReader(table, hasHeader, labelColumns, rows, form);
          if (matrix.fits()) {
            return Optional.of(matrix);
          }
        }
      }
    }
    return Optional.empty();
  }

  static void read(Table table, @Nullable Boolean header, GraphBuilder graph) {
    int line = table.sample.isEmpty() ? 1 : table.sample.get(0).line();
    fitting(table, header).orElseThrow(() -> graph.refuse(line, MISFIT)).readInto(graph);
  }

  private boolean fits() {
    List<String> names = names();
    if (hasHeader && (names.size() != size || Set.copyOf(names).size() < size)) {
      return false;
    }
    // Labels beside but not above must be text, or any table of numbers would have them.
    for (int i = 0; i < sample.size(); i++) {
      String label = sample.get(i).get(0);
      List<String> entries = entries(sample.get(i));
      boolean isLabel = hasHeader ? sameLabel(names.get(i), label) : !EdgeColumns.isNumber(label);
      if ((labelColumns == 1 && !isLabel)
          || entries.size() != width(i)
          || entries.stream().anyMatch(entry -> value(entry) == null)) {
        return false;
      }
    }
    return true;
  }

  /** R names the columns of a bare matrix V1, V2, and its rows 1, 2. */
  private static boolean sameLabel(String above, String beside) {
    return above.equals(beside) || above.equals("V" + beside) || above.equals("X" + beside);
  }

  /** The header's labels, without its corner. */
  private List<String> names() {
    List<String> header = table.sample.get(0).fields();
    return header.size() == size + 1 && labelColumns == 1
        ? header.subList(1, header.size())
        : header;
  }

  private List<String> entries(Row row) {
    return row.from(labelColumns);
  }

  /** An unlabelled triangle may leave out its diagonal, and with it one empty row. */
  private int width(int row) {
    return switch (form) {
      case SQUARE -> size;
      case LOWER -> row + Math.min(1, entries(sample.get(0)).size());
      case UPPER -> size - row - (entries(sample.get(0)).size() == size - 1 ? 1 : 0);
    };
  }

  /** Whether the triangle's longest row is one short of the nodes, as its diagonal holds links. */
  private boolean lacksDiagonal() {
    return form != Form.SQUARE && !hasHeader && labelColumns == 0 && !hasZeroDiagonal();
  }

  private int firstColumn(int row) {
    return form == Form.UPPER ? size - width(row) : 0;
  }

  private static @Nullable Double value(String entry) {
    if (entry.length() == 1 && Character.isDigit(entry.charAt(0))) {
      return entry.equals("0") ? 0.0 : (double) Character.digit(entry.charAt(0), 10);
    }
    String word = entry.toLowerCase(Locale.ROOT);
    return NO_LINK.contains(word)
        ? Double.valueOf(0)
        : word.equals("true") ? Double.valueOf(1) : Doubles.tryParse(entry.replace(',', '.'));
  }

  private double at(int row, int column) {
    int index = column - firstColumn(row);
    return index < 0 || index >= width(row)
        ? 0
        : requireNonNull(value(entries(sample.get(row)).get(index)));
  }

  private boolean holdsForAll(BiPredicate<Integer, Integer> test) {
    return IntStream.range(0, sample.size())
        .allMatch(i -> IntStream.range(0, i).allMatch(j -> test.test(i, j)));
  }

  private boolean hasZeroDiagonal() {
    return IntStream.range(0, sample.size()).allMatch(i -> at(i, i) == 0);
  }

  private boolean isSymmetricOrTriangular() {
    return holdsForAll((i, j) -> at(i, j) == at(j, i))
        || holdsForAll((i, j) -> at(i, j) == 0)
        || holdsForAll((i, j) -> at(j, i) == 0);
  }

  private boolean holdsOnlyBits() {
    return sample.stream()
        .flatMap(row -> entries(row).stream())
        .map(MatrixReader::value)
        .allMatch(value -> Objects.equals(value, 0.0) || Objects.equals(value, 1.0));
  }

  /** A small edge list with weights is a square of numbers too. */
  boolean isSurelyOne() {
    boolean isLabelled = hasHeader && labelColumns == 1;
    if (form != Form.SQUARE) {
      return size > 2
          && (holdsOnlyBits() || (hasZeroDiagonal() && form == Form.LOWER) || isLabelled);
    }
    if (isLabelled || size < 3) {
      return isLabelled;
    }
    return holdsOnlyBits()
        || (hasZeroDiagonal() && (size > 3 || isSymmetricOrTriangular()))
        || (size > 3 && holdsForAll((i, j) -> at(i, j) == at(j, i)));
  }

  boolean mayBeOne() {
    return size > 4
        || (size > 2 && (hasZeroDiagonal() || (form == Form.SQUARE && isSymmetricOrTriangular())));
  }

  private void readInto(GraphBuilder graph) {
    int shift = lacksDiagonal() ? 1 : 0;
    List<String> ids =
        labelColumns == 1
            ? table.rows().skip(hasHeader ? 1 : 0).map(row -> row.get(0)).toList()
            : hasHeader
                ? names()
                : IntStream.range(0, size + shift).mapToObj(Integer::toString).toList();
    ids.forEach(id -> graph.declare(id, table.sample.get(0).line()));

    int i = 0;
    for (Row row : Iterables.skip(table, hasHeader ? 1 : 0)) {
      List<String> entries = entries(row);
      if (entries.size() != width(i)) {
        throw graph.refuse(
            row.line(),
            "this row of the matrix has " + entries.size() + " entries, not " + width(i));
      }
      int from = i + (form == Form.LOWER ? shift : 0);
      int to = firstColumn(i++) + (form == Form.UPPER ? shift : 0);
      for (String entry : entries) {
        Double value = value(entry);
        if (value == null) {
          throw graph.refuse(
              row.line(), "the matrix entry " + Words.quote(entry) + " is not a number");
        }
        if (value != 0 && from != to) {
          graph.linkOnce(ids.get(from), ids.get(to), row.line());
        }
        to++;
      }
    }
  }
}
