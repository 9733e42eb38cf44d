package org.gausscast.topology.file;

import com.google.common.primitives.Ints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a file. Whatever is null or empty is left to its content.
 *
 * @param skipped the number of lines at the top that are no part of the graph
 * @param columns the two that hold the ids, each by its number from 0 or by its name
 */
public record Hints(
    @Nullable Syntax format,
    @Nullable Boolean header,
    int skipped,
    List<String> columns,
    ScenarioAge age) {
  public static final Hints NONE = of(null, null, List.of(), ScenarioAge.NEW);

  /** {@code header} is true, false or a number of lines. */
  public static Hints of(
      @Nullable String format, @Nullable String header, List<String> columns, ScenarioAge age) {
    Integer lines = header == null ? null : Ints.tryParse(header);
    Syntax syntax = format == null ? null : Syntax.withId(format);
    if (lines == null || lines == 0) {
      return new Hints(syntax, header == null ? null : header.equals("true"), 0, columns, age);
    }
    // Columns that go by name have their names in the header's last line.
    return columns.stream().allMatch(Row::isWhole)
        ? new Hints(syntax, false, lines, columns, age)
        : new Hints(syntax, true, lines - 1, columns, age);
  }
}
