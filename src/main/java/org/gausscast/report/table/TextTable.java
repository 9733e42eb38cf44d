package org.gausscast.report.table;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.text.Words;

/**
 * Right-aligned columns of text, under optional headings that each span several.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class TextTable {
  private static final String GAP = "  ";

  private final List<String> groups = new ArrayList<>();
  private final List<List<String>> columns = new ArrayList<>();

  /** Adds a column. Neighbours with the same {@code group} share that heading. */
  @CanIgnoreReturnValue
  public TextTable column(String group, String heading, List<String> values) {
    groups.add(group);
    columns.add(Stream.concat(Stream.of(heading), values.stream()).toList());
    return this;
  }

  @CanIgnoreReturnValue
  public <T> TextTable column(String heading, List<T> rows, Function<T, Object> value) {
    return column("", heading, rows.stream().map(row -> String.valueOf(value.apply(row))).toList());
  }

  public int width() {
    return Arrays.stream(widths()).sum() + GAP.length() * (columns.size() - 1);
  }

  private int[] widths() {
    int[] widths =
        columns.stream()
            .mapToInt(column -> column.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    for (int start = 0; start < widths.length; start = endOfGroup(start)) {
      // A group stands a little apart from what is before it.
      widths[start] += start > 0 ? 1 : 0;
      widths[start] += Math.max(0, groups.get(start).length() + 1 - span(widths, start));
    }
    return widths;
  }

  private int endOfGroup(int start) {
    int end = start + 1;
    while (end < groups.size() && groups.get(end).equals(groups.get(start))) {
      end++;
    }
    return end;
  }

  private int span(int[] widths, int start) {
    int end = endOfGroup(start);
    return Arrays.stream(widths, start, end).sum() + GAP.length() * (end - start - 1);
  }

  /** In as many blocks as it takes to fit a width. Each repeats the first {@code keys} columns. */
  public String within(int width, int keys) {
    List<String> blocks = new ArrayList<>();
    for (int start = keys, end; start < columns.size(); start = end) {
      end = columns.size();
      while (end > start + 1 && part(keys, start, end).width() > width) {
        end--;
      }
      blocks.add(part(keys, start, end).toString());
    }
    return String.join("\n", blocks);
  }

  private TextTable part(int keys, int start, int end) {
    TextTable part = new TextTable();
    IntStream.concat(IntStream.range(0, keys), IntStream.range(start, end))
        .forEach(
            column -> {
              part.groups.add(groups.get(column));
              part.columns.add(columns.get(column));
            });
    return part;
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
    int[] widths = widths();
    List<String> lines = new ArrayList<>();
    if (groups.stream().anyMatch(group -> !group.isEmpty())) {
      List<String> headings = new ArrayList<>();
      for (int start = 0; start < widths.length; start = endOfGroup(start)) {
        String group = groups.get(start);
        String indent = start > 0 ? " " : "";
        headings.add(
            Strings.padEnd(
                group.isEmpty() ? "" : indent + group + " ",
                span(widths, start),
                group.isEmpty() ? ' ' : '-'));
      }
      lines.add(String.join(GAP, headings));
    }
    for (int row = 0; row < columns.get(0).size(); row++) {
      List<String> fields = new ArrayList<>();
      for (List<String> column : columns) {
        fields.add(Strings.padStart(column.get(row), widths[fields.size()], ' '));
      }
      lines.add(String.join(GAP, fields));
    }
    return lines.stream().map(line -> line.stripTrailing() + "\n").collect(joining());
  }
}
