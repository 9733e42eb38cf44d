package org.gausscast.topology.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.text.Words;

/** The rows of a plain text file, cut at the one separator that it has. */
final class Table implements Iterable<Row> {
  private static final int SAMPLE_LINES = 1000;
  private static final CharMatcher FILLER = CharMatcher.anyOf(",; \t\f");
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final Pattern TWO_NUMBERS =
      Pattern.compile("(\\d++)(?: *+[,;] *+|[ \\t]++)(\\d++)");

  /** A line that is neither blank nor a comment. */
  record Line(String text, int number) {}

  final String text;
  final Separator separator;

  /** The first rows. */
  final List<Row> sample;

  private final GraphBuilder graph;

  Table(String text, Syntax format, GraphBuilder graph) {
    this.text = text;
    this.graph = graph;
    List<Line> first = new ArrayList<>();
    int characters = 0;
    for (Iterator<Line> lines = lines().iterator();
        lines.hasNext()
            && first.size() < SAMPLE_LINES
            && (characters < SAMPLE_CHARACTERS || first.size() < 4); ) {
      first.add(lines.next());
      characters += first.get(first.size() - 1).text.length();
    }
    separator =
        switch (format) {
          case CSV -> Separator.COMMA;
          case TSV -> Separator.TAB;
          case SPACE_SEPARATED -> Separator.BLANKS;
          default -> guessSeparator(first);
        };
    sample = first.stream().map(this::row).toList();
  }

  private Separator guessSeparator(List<Line> first) {
    String doubt =
        "the ids could be divided by the commas or by the spaces; set format: csv or format: space-separated";
    Runnable inDoubt = () -> graph.doubt(first.get(0).number, doubt);
    return Separator.of(Lists.transform(first, Line::text), !graph.readsAsRelease3(), inDoubt);
  }

  Stream<Line> lines() {
    return Streams.mapWithIndex(
            text.lines(), (line, index) -> new Line(tidy(requireNonNull(line)), (int) index + 1))
        .filter(line -> isData(line.text));
  }

  /** A leading tab may stand for an empty field. */
  private static String tidy(String line) {
    return CharMatcher.is(' ').trimFrom(line.replace('\u00A0', ' '));
  }

  private static boolean isData(String line) {
    String bare = line.stripLeading();
    boolean isComment = bare.startsWith("#") || bare.startsWith("%") || bare.startsWith("//");
    return !isComment && !bare.startsWith("sep=") && !FILLER.matchesAllOf(bare);
  }

  private Row row(Line line) {
    List<String> fields = separator.split(line.text);
    if (fields == null) {
      throw graph.refuse(line.number, "a quotation mark is never closed on this line");
    }
    if (fields.size() == 1 && TWO_NUMBERS.matcher(line.text).matches()) {
      // Two plain numbers can mean only one thing, whatever divides them.
      return new Row(Splitter.onPattern("\\D+").splitToList(line.text), line.number);
    }
    return new Row(fields.isEmpty() ? List.of("") : fields, line.number);
  }

  /** Refuses the file, unless it is a stored result's, and shows how it starts. */
  void doubt(int line, String cause) {
    String start = lines().limit(3).map(each -> Words.quote(each.text)).collect(joining(", "));
    graph.doubt(line, cause + ". It starts " + start);
  }

  /** The same, at its first row. */
  void doubt(String cause) {
    doubt(sample.get(0).line(), cause);
  }

  long size() {
    return lines().count();
  }

  Stream<Row> rows() {
    return lines().map(this::row);
  }

  @Override
  public Iterator<Row> iterator() {
    return rows().iterator();
  }
}
