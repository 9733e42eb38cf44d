package org.gausscast.report.table;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gausscast.text.Words;

/** Writes a table for the console: right-aligned columns, under headings that each span several. */
public final class TextTable {
  /** The console shows no more. */
  public static final int MOST_ROWS = 200;

  private static final String GAP = "  ";

  private static final int WIDEST_KEY = 32;
  private static final int TALLEST_HEADING = 3;

  /** What the keys must leave for the other columns. */
  private static final int ROOM_FOR_RESULTS = 36;

  private final List<String> groups = new ArrayList<>();
  private final List<List<String>> headings = new ArrayList<>();
  private final List<List<String>> values = new ArrayList<>();
  private final int[] widths;

  private TextTable(List<Table.Column> columns) {
    widths = new int[columns.size()];
    for (int i = 0; i < widths.length; i++) {
      Table.Column column = columns.get(i);
      // A heading is no wider than its longest word or value, unless it would be too tall.
      Stream<String> texts =
          Stream.concat(column.values().stream(), Splitter.on(' ').splitToStream(column.heading()));
      widths[i] = texts.mapToInt(String::length).max().orElseThrow();
      while (wrap(column.heading(), widths[i]).lines().count() > TALLEST_HEADING) {
        widths[i]++;
      }
      groups.add(column.group());
      headings.add(wrap(column.heading(), widths[i]).lines().toList());
      values.add(column.values());
    }
    for (int start = 0; start < widths.length; start = endOfGroup(start)) {
      // A group stands a little apart from what is before it.
      widths[start] += start > 0 ? 1 : 0;
      widths[start] += Math.max(0, groups.get(start).length() + 1 - span(start, endOfGroup(start)));
    }
  }

  /** Whether it fits a width in one piece. */
  public static boolean fits(Table table, int width) {
    return new TextTable(shortened(table, width)).width() <= width;
  }

  /** In as many blocks as it takes to fit a width. Each repeats the keys. */
  public static String of(Table table, int width) {
    List<Table.Column> columns = shortened(table, width);
    List<Table.Column> keys = columns.subList(0, table.keys());
    BiFunction<Integer, Integer, TextTable> block =
        (start, end) -> new TextTable(joined(keys, columns.subList(start, end)));
    List<String> blocks = new ArrayList<>();
    for (int start = table.keys(), end; start < columns.size(); start = end) {
      end = columns.size();
      while (end > start + 1 && block.apply(start, end).width() > width) {
        end--;
      }
      blocks.add(block.apply(start, end).toString());
    }
    return String.join("\n", blocks);
  }

  /** The keys are cut until they leave room for results, and no other text takes half the width. */
  private static List<Table.Column> shortened(Table table, int width) {
    List<Table.Column> keys = table.columns().subList(0, table.keys());
    for (int limit = WIDEST_KEY; limit >= 4; limit--) {
      keys = cut(table.columns().subList(0, table.keys()), limit);
      if (new TextTable(keys).width() <= Math.max(width / 2, width - ROOM_FOR_RESULTS)) {
        break;
      }
    }
    List<Table.Column> results = table.columns().subList(table.keys(), table.columns().size());
    return joined(keys, cut(results, width / 2 - GAP.length() - 2));
  }

  private static List<Table.Column> joined(List<Table.Column> keys, List<Table.Column> results) {
    return Stream.concat(keys.stream(), results.stream()).toList();
  }

  private static List<Table.Column> cut(List<Table.Column> columns, int limit) {
    UnaryOperator<String> cut = text -> Words.shorten(text, limit);
    return columns.stream()
        .map(
            column ->
                new Table.Column(
                    cut.apply(column.group()),
                    Splitter.on(' ').splitToStream(column.heading()).map(cut).collect(joining(" ")),
                    column.values().stream().map(cut).toList()))
        .toList();
  }

  private int width() {
    return span(0, widths.length);
  }

  private int endOfGroup(int start) {
    int end = start + 1;
    while (end < groups.size() && groups.get(end).equals(groups.get(start))) {
      end++;
    }
    return end;
  }

  private int span(int start, int end) {
    return Arrays.stream(widths, start, end).sum() + GAP.length() * (end - start - 1);
  }

  /** A line that counts the {@code rows} that are not shown, if any. */
  public static String leftOut(int rows, String advice) {
    return rows > MOST_ROWS
        ? "... and %s; %s\n".formatted(Words.count(rows - MOST_ROWS, "more row"), advice)
        : "";
  }

  /** A paragraph, broken between words. */
  public static String wrap(String paragraph, int width) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String word : Splitter.on(' ').split(paragraph)) {
      if (text.length() > lineStart && text.length() - lineStart + 1 + word.length() > width) {
        lineStart = text.append('\n').length();
      }
      text.append(text.length() > lineStart ? " " : "").append(Words.shorten(word, width));
    }
    return text + "\n";
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    if (groups.stream().anyMatch(group -> !group.isEmpty())) {
      List<String> spans = new ArrayList<>();
      for (int start = 0; start < widths.length; start = endOfGroup(start)) {
        String group = groups.get(start);
        String label = group.isEmpty() ? "" : (start > 0 ? " " : "") + group + " ";
        spans.add(
            Strings.padEnd(label, span(start, endOfGroup(start)), group.isEmpty() ? ' ' : '-'));
      }
      text.append(String.join(GAP, spans).stripTrailing()).append('\n');
    }
    return text + lines(headings) + lines(values);
  }

  private String lines(List<List<String>> columns) {
    StringBuilder text = new StringBuilder();
    int rows = columns.stream().mapToInt(List::size).max().orElse(0);
    for (int row = 0; row < rows; row++) {
      List<String> fields = new ArrayList<>();
      for (List<String> column : columns) {
        String field = row < column.size() ? column.get(row) : "";
        fields.add(Strings.padStart(field, widths[fields.size()], ' '));
      }
      text.append(String.join(GAP, fields).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
