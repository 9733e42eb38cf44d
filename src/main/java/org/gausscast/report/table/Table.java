package org.gausscast.report.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.results.Csv;
import org.gausscast.text.Words;

/**
 * A table, in any format.
 *
 * @param keys how many of its first columns tell the rows apart
 * @param note what a reader must know, or nothing; CSV has no room for it
 */
public record Table(int keys, List<Column> columns, String note) {
  /**
   * One column.
   *
   * @param group a heading that it shares with its neighbours, or nothing
   */
  public record Column(String group, String heading, List<String> values) {
    boolean isNumeric() {
      return values.stream()
          .allMatch(value -> value.matches("[-+*<>]?[\\d.,]*(e-\\d+)?[%x]?( \\(.* to .*\\))?"));
    }

    String fullHeading() {
      return group.isEmpty() ? heading : group + ": " + heading;
    }
  }

  /** Builds a table a column at a time, from the object that each row shows. */
  public static final class Builder<T> {
    private final List<T> rows;
    private final List<Column> columns = new ArrayList<>();

    public Builder(List<T> rows) {
      this.rows = rows;
    }

    public void add(String heading, Function<T, Object> value) {
      add("", heading, value);
    }

    void add(String group, String heading, Function<T, Object> value) {
      columns.add(
          new Column(group, heading, rows.stream().map(value).map(String::valueOf).toList()));
    }

    public Table build(int keys, String note) {
      return new Table(keys, columns, note);
    }
  }

  /** The kinds of file, by their endings. */
  public enum Format {
    TEX,
    CSV,
    MD
  }

  public static Table ofRows(List<String> headings, List<List<String>> rows) {
    Builder<List<String>> table = new Builder<>(rows);
    IntStream.range(0, headings.size()).forEach(i -> table.add(headings.get(i), row -> row.get(i)));
    return table.build(0, "");
  }

  Stream<List<String>> rows() {
    return IntStream.range(0, size())
        .mapToObj(row -> Lists.transform(columns, column -> column.values.get(row)));
  }

  public void write(Format format, Writer out) throws IOException {
    Iterator<String> lines =
        switch (format) {
          case TEX -> Latex.toInput(this).iterator();
          case CSV ->
              Stream.concat(Stream.of(Lists.transform(columns, Column::heading)), rows())
                  .map(row -> row.stream().map(Csv::field).collect(joining(",")))
                  .iterator();
          case MD -> markdown().iterator();
        };
    while (lines.hasNext()) {
      out.append(lines.next()).append('\n');
    }
  }

  public int size() {
    return columns.get(0).values.size();
  }

  /** With only the rows from {@code from} up to {@code to}, or to its end. */
  public Table part(int from, int to) {
    int end = Math.min(to, size());
    List<Column> parts =
        columns.stream()
            .map(each -> new Column(each.group, each.heading, each.values.subList(from, end)))
            .toList();
    return new Table(keys, parts, note);
  }

  private Stream<String> markdown() {
    Stream<String> sides = columns.stream().map(column -> column.isNumeric() ? "---:" : "---");
    String headings = markdownRow(Lists.transform(columns, Column::fullHeading));
    return Streams.concat(
        Stream.of(headings, sides.collect(joining("|", "|", "|"))),
        rows().map(Table::markdownRow),
        note.isEmpty() ? Stream.empty() : Stream.of("", inert(note)));
  }

  private static String markdownRow(List<String> fields) {
    return fields.stream().map(Table::inert).collect(joining(" | ", "| ", " |"));
  }

  /** Text that Markdown shows as itself. An underscore inside a word is safe as it is. */
  private static String inert(String text) {
    return Words.shorten(text, Integer.MAX_VALUE)
        .replaceAll("[\\\\`*\\[\\]|~$#]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
