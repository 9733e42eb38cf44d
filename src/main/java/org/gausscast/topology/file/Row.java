package org.gausscast.topology.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fields of one line, and that line's number from 1. */
record Row(List<String> fields, int line) {
  String get(int column) {
    return fields.get(column);
  }

  int size() {
    return fields.size();
  }

  /** The fields from one column on. */
  List<String> from(int column) {
    return fields.subList(Math.min(column, size()), size());
  }

  /** The values that some rows have in one column. */
  static Set<String> column(List<Row> rows, int column) {
    Stream<Row> wideEnough = rows.stream().filter(row -> row.size() > column);
    return wideEnough.map(row -> row.get(column)).collect(toSet());
  }

  /** The lines that are neither blank nor start with one of {@code comments}, cut at blanks. */
  static Stream<Row> words(String text, String comments) {
    return all(text).filter(row -> row.size() > 0 && comments.indexOf(row.get(0).charAt(0)) < 0);
  }

  /** Every line, cut at blanks. */
  static Stream<Row> all(String text) {
    Splitter blanks = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    return Streams.mapWithIndex(
        text.lines(),
        (line, index) -> new Row(blanks.splitToList(requireNonNull(line)), (int) index + 1));
  }

  static boolean isWhole(String field) {
    int start = field.startsWith("-") ? 1 : 0;
    return field.length() > start
        && CharMatcher.inRange('0', '9').negate().indexIn(field, start) < 0;
  }

  /** Whether a column counts the rows from 0 or from 1. */
  static boolean areNumbered(List<Row> rows, int column) {
    List<String> numbers = Lists.transform(rows, row -> row.fieldOrEmpty(column));
    int start = numbers.get(0).equals("1") ? 1 : 0;
    return IntStream.range(0, rows.size())
        .allMatch(i -> numbers.get(i).equals(Integer.toString(start + i)));
  }

  boolean isAllWhole() {
    return fields.stream().allMatch(Row::isWhole);
  }

  /** Whether every field is a count that fits an int. */
  boolean isAllCounts() {
    return fields.stream().allMatch(field -> field.matches("\\d{1,9}"));
  }

  /** One of those counts; 0 if the row is too short to have it. */
  int count(int column) {
    return column < size() ? Integer.parseInt(get(column)) : 0;
  }

  /** Empty where the row is too short. */
  String fieldOrEmpty(int column) {
    return column < fields.size() ? fields.get(column) : "";
  }
}
