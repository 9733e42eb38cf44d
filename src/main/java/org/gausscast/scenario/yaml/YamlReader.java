package org.gausscast.scenario.yaml;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Missing;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Turns YAML text into a located tree. It works from the parser's events, so that each limit is met
 * before the work that it guards against. Every scalar stays text: the key decides its type.
 */
public final class YamlReader {
  static final int MAX_DEPTH = 20;
  static final int MAX_ALIASES = 100;
  static final int MAX_VALUES = 200_000;

  private static final Pattern RUN_TOGETHER = Pattern.compile(" *+([A-Za-z_]\\w{0,40}):(\\S.*)");

  private record Anchored(Value value, int size) {}

  private final String file;
  private final boolean hasLines;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final Iterator<Event> events;
  private final Set<Value> aliased = Sets.newIdentityHashSet();
  private int aliases;
  private int values;

  private YamlReader(String text, String file, boolean hasLines) {
    this.file = file;
    this.hasLines = hasLines;
    // A buffer that holds the whole text spares the scanner from copying a long scalar many times.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 16).build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /**
   * A top-level key that is not {@code known} may hold anchors for use elsewhere, and is dropped.
   * {@code hasLines} is false for text from the command line, whose place is just {@code file}.
   */
  public static Value read(String text, String file, boolean hasLines, Predicate<String> known) {
    YamlReader reader = new YamlReader(tidy(text, file), file, hasLines);
    try {
      Value root = reader.document();
      if (!(root instanceof Mapping top)) {
        return root;
      }
      List<Entry> kept = new ArrayList<>(top.entries());
      kept.removeIf(entry -> !known.test(entry.key()) && reader.holdsOnlyAnchors(entry.value()));
      return new Mapping(kept, top.at());
    } catch (MarkedYamlEngineException e) {
      Origin at = reader.origin(e.getProblemMark());
      Origin from = reader.origin(e.getContextMark());
      for (int line : new int[] {from.line(), at.line(), at.line() - 1}) {
        Matcher pair =
            RUN_TOGETHER.matcher(
                line < 1 ? "" : text.lines().skip(line - 1L).findFirst().orElse(""));
        if (pair.matches()) {
          String key = pair.group(1);
          String cause =
              "a colon needs a space after it: write " + Words.quote(key + ": " + pair.group(2));
          throw new BadInputException(
              new Origin(file, line, pair.start(1) + 1) + ": " + key + ": " + cause, e);
        }
      }
      refuseIndentation(text, at, e);
      boolean beganEarlier = e.getContextMark().isPresent() && from.line() != at.line();
      String context =
          beganEarlier ? " (" + e.getContext() + " that starts on line " + from.line() + ")" : "";
      throw new BadInputException(
          at + ": not valid YAML: " + Words.shorten(e.getProblem(), 120) + context, e);
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException(
          reader.origin(Optional.empty()) + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  /** The parser's own words for a line that is indented wrongly do not say so. */
  private static void refuseIndentation(String text, Origin at, MarkedYamlEngineException e) {
    List<String> lines = text.lines().limit(at.line()).filter(YamlReader::hasContent).toList();
    if (lines.size() < 2
        || !e.getProblem().matches("mapping values are not allowed.*|expected <block end>.*")) {
      return;
    }
    ToIntFunction<String> indent = line -> CharMatcher.noneOf(" -").indexIn(line);
    String own = lines.get(lines.size() - 1);
    String above = lines.get(lines.size() - 2);
    int depth = indent.applyAsInt(own);
    int enclosing =
        Lists.reverse(lines).stream()
            .skip(1)
            .mapToInt(indent)
            .filter(each -> each <= depth)
            .findFirst()
            .orElse(0);
    String cause;
    if (depth > indent.applyAsInt(above)) {
      String wording =
          above.contains(":")
              ? "is indented further than %s above it, which already has a value; line the two up"
              : "is indented under %s, which needs a colon after it";
      cause = wording.formatted(Words.quote(above.strip()));
    } else if (depth >= 0 && enclosing != depth) {
      cause =
          "is indented by " + Words.count(depth, "space") + ", which lines up with no key above it";
    } else {
      return;
    }
    Origin start = new Origin(at.file(), at.line(), depth + 1);
    throw new BadInputException(start + ": " + keyOf(own.substring(depth)) + ": " + cause, e);
  }

  private static boolean hasContent(String line) {
    return !line.isBlank() && !line.strip().startsWith("#");
  }

  private static String keyOf(String line) {
    return Words.shorten(line.replaceFirst("\\s*:.*", ""), 40);
  }

  /** Refuses what the parser would report with no line, and evens out blanks that it trips on. */
  private static String tidy(String text, String file) {
    boolean isJson = text.stripLeading().startsWith("{");
    List<String> problems = new ArrayList<>();
    int number = 0;
    for (String line : Splitter.on('\n').split(text)) {
      number++;
      String content = line.stripLeading();
      int tab = line.indexOf('\t');

      if (!isJson && hasContent(line) && tab >= 0 && tab < line.length() - content.length()) {
        Origin at = new Origin(file, number, tab + 1);
        problems.add(
            at + ": " + keyOf(content) + ": indented with a tab; YAML indents with spaces");
      }
      OptionalInt bad = line.codePoints().filter(c -> !StreamReader.isPrintable(c)).findFirst();
      if (bad.isPresent()) {
        Origin at = new Origin(file, number, line.indexOf(bad.getAsInt()) + 1);
        throw new BadInputException(
            at + ": holds the control character " + bad.getAsInt() + "; is it a text file?");
      }
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(problems.stream().limit(30).collect(joining("\n")));
    }
    return text.replace('\t', ' ').replace('\u00A0', ' ');
  }

  private boolean holdsOnlyAnchors(Value value) {
    return aliased.contains(value)
        || (value instanceof Mapping mapping
            && !mapping.entries().isEmpty()
            && mapping.entries().stream().allMatch(entry -> aliased.contains(entry.value())));
  }

  private Value document() {
    Value root = new Missing(origin(Optional.empty()));
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent node) {
        Value next = value(node, 0);
        if (root instanceof Missing) {
          root = next;
        } else if (!(next instanceof Missing)) {
          throw refuse(event, "a second YAML document; a file holds one scenario");
        }
      }
    }
    return root;
  }

  private Value value(NodeEvent event, int depth) {
    if (depth > MAX_DEPTH) {
      throw refuse(event, "nesting is over the limit of " + MAX_DEPTH + " levels");
    }
    if (event instanceof AliasEvent alias) {
      return aliased(alias);
    }
    int before = values;
    count(event, 1);
    Origin at = origin(event.getStartMark());
    Value value;
    if (event instanceof ScalarEvent scalar) {
      boolean blank =
          scalar.isPlain() && List.of("", "~", "null", "Null", "NULL").contains(scalar.getValue());
      value = blank ? new Missing(at) : new Scalar(scalar.getValue(), false, at);
    } else {
      List<Value> parts = new ArrayList<>();
      for (Event part = events.next();
          !(part instanceof CollectionEndEvent);
          part = events.next()) {
        parts.add(value((NodeEvent) part, depth + 1));
      }
      value = event instanceof MappingStartEvent ? mapping(parts, at) : items(parts, at);
    }
    Anchored anchored = new Anchored(value, values - before);
    event.getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    return value;
  }

  private Value aliased(AliasEvent alias) {
    String name = alias.getAlias().getValue();
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw refuse(alias, "the alias " + Words.quote(name) + " names no earlier, finished anchor");
    }
    if (++aliases > MAX_ALIASES) {
      throw refuse(alias, "over the limit of " + MAX_ALIASES + " aliases");
    }
    count(alias, anchored.size);
    aliased.add(anchored.value);
    return anchored.value;
  }

  private void count(Event event, int more) {
    values += more;
    if (values > MAX_VALUES) {
      throw refuse(
          event, "over the limit of " + Words.count(MAX_VALUES, "value") + ", aliases written out");
    }
  }

  private static Value items(List<Value> parts, Origin at) {
    List<Value> items = new ArrayList<>();
    for (Value part : parts) {
      int last = items.size() - 1;
      if (last >= 0 && isSplitPair(items.get(last).typed(), part.typed())) {
        items.set(last, rejoin(items.get(last), part));
      } else {
        items.add(part);
      }
    }
    return new Items(items, at);
  }

  private static Value mapping(List<Value> parts, Origin at) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < parts.size(); i += 2) {
      Value key = parts.get(i);
      Value value = parts.get(i + 1);
      if (!(key instanceof Scalar)) {
        throw new BadInputException(key.at() + ": expected a key, but found " + key.found());
      }
      int last = entries.size() - 1;
      String before = last < 0 ? "" : entries.get(last).value().typed();
      if (value instanceof Missing
          && (isSplitPair(before, key.text()) || isSplitNumber(before, key.text()))) {
        entries.set(last, entries.get(last).with(rejoin(entries.get(last).value(), key)));
      } else {
        entries.add(new Entry(key.text(), key.at(), value));
      }
    }
    return new Mapping(merged(entries), at);
  }

  /** Writes out each merge key. A mapping's own keys win, and then the earlier merges. */
  private static List<Entry> merged(List<Entry> entries) {
    List<Entry> all = new ArrayList<>(entries);
    all.removeIf(entry -> entry.key().equals("<<"));
    for (Entry merge : Iterables.filter(entries, entry -> entry.key().equals("<<"))) {
      for (Value source : merge.value().items()) {
        if (!(source instanceof Mapping mapping)) {
          throw new BadInputException(
              merge.at() + ": <<: only keys and values can be merged, but found " + source.found());
        }
        Set<String> taken = all.stream().map(entry -> Words.fold(entry.key())).collect(toSet());
        mapping.entries().stream()
            .filter(entry -> !taken.contains(Words.fold(entry.key())))
            .forEach(all::add);
      }
    }
    return all;
  }

  /** Inside brackets or braces YAML cuts {@code (1,1)} and {@code circulant:9:1,3} at the comma. */
  private static boolean isSplitPair(String first, String second) {
    return (first.startsWith("(") && !first.endsWith(")") && second.endsWith(")"))
        || (first.length() < 4000
            && first.matches("\\w++:\\d++:[\\d,]++")
            && second.matches("\\d+"));
  }

  /**
   * It cuts {@code {loss: 0,5}} too; joined again, the number gets the message that it deserves.
   */
  private static boolean isSplitNumber(String first, String second) {
    return first.length() < 40 && first.matches("[-+]?[\\d,]+") && second.matches("-?\\d+");
  }

  private static Value rejoin(Value first, Value second) {
    return new Scalar(first.text() + "," + second.text(), false, first.at());
  }

  private BadInputException refuse(Event event, String cause) {
    return new BadInputException(origin(event.getStartMark()) + ": " + cause);
  }

  private Origin origin(Optional<Mark> mark) {
    if (!hasLines) {
      return new Origin(file, 0, 0);
    }
    return new Origin(
        file, mark.map(Mark::getLine).orElse(0) + 1, mark.map(Mark::getColumn).orElse(0) + 1);
  }
}
