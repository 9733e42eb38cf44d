package org.gausscast.topology.file;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** Gathers the nodes and links that a reader finds, and tidies them into a {@link ReadGraph}. */
final class GraphBuilder {
  static final int MAX_NODES = 2_000_000;
  static final int MAX_LINKS = 5_000_000;

  /** Orders ids as people do: 9 before 10, and n9 before n10. */
  private record SortKey(String stem, int digits, String id) {
    static final Comparator<SortKey> ORDER =
        Comparator.comparing(SortKey::stem)
            .thenComparingInt(SortKey::digits)
            .thenComparing(SortKey::id);

    static SortKey of(String id) {
      int stem = id.length();
      while (stem > 0 && id.charAt(stem - 1) >= '0' && id.charAt(stem - 1) <= '9') {
        stem--;
      }
      return new SortKey(stem == 0 ? "" : id.substring(0, stem), id.length() - stem, id);
    }
  }

  private final String file;
  private final Consumer<String> warnings;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Integer> undeclaredAtLine = new LinkedHashMap<>();
  private final LongStream.Builder links = LongStream.builder();
  private final Map<String, NodeAppearance> looks = new HashMap<>();
  private final Map<String, Integer> groupsAtLine = new LinkedHashMap<>();
  private final Set<String> parents = new HashSet<>();
  private final Set<Long> listed = new HashSet<>();
  private final BitSet linked = new BitSet();
  private final ScenarioAge age;
  private boolean misreadable;
  private int linkCount;
  private int selfLoops;

  GraphBuilder(String file, ScenarioAge age, Consumer<String> warnings) {
    this.age = age;
    this.file = file;
    this.warnings = warnings;
  }

  BadInputException refuse(int line, String cause) {
    return new BadInputException(file + ":" + Math.max(1, line) + ": " + cause);
  }

  void warn(int line, String text) {
    warnings.accept(file + ":" + line + ": " + text);
  }

  /** Refuses a file that could mean two things, unless it is a stored result's. */
  void doubt(int line, String text) {
    misreadable = true;
    if (age == ScenarioAge.NEW) {
      throw refuse(line, text);
    }
  }

  /** Whether it must read as the release of format 2 did. */
  boolean repeatsOldMistakes() {
    return age == ScenarioAge.STORED_BEFORE_FORMAT_3;
  }

  /** Whether it must read as 0.3.0 and those before it did. */
  boolean readsAsRelease3() {
    return age.compareTo(ScenarioAge.STORED) > 0;
  }

  /** A declared node that another names as its group. It stays a node only if a link ends at it. */
  void parent(@Nullable String id) {
    if (id != null && !repeatsOldMistakes()) {
      parents.add(id);
    }
  }

  /** See {@link ReadGraph#wasMisreadable}. */
  void markMisreadable() {
    misreadable = true;
  }

  void describe(String id, Map<String, String> attributes) {
    NodeAppearance look =
        attributes.isEmpty() ? NodeAppearance.NONE : NodeAppearance.of(attributes);
    if (!look.equals(NodeAppearance.NONE)) {
      looks.put(id, look);
    }
  }

  /** A box drawn round other nodes. It is a node only if a link ends at it. */
  void group(String id, int line) {
    groupsAtLine.put(id, line);
  }

  /** The {@code count} nodes from {@code first} up, which a file's first line counts. */
  void declareNumbered(int first, long count, int line) {
    if (count > MAX_NODES) {
      throw refuse(line, "over the limit of " + Words.count(MAX_NODES, "node"));
    }
    for (int i = 0; i < count; i++) {
      declare(Integer.toString(first + i), line);
    }
  }

  /** A count, or a node's number. A field that is missing is taken as empty. */
  int whole(Row row, int column) {
    String text = row.fieldOrEmpty(column);
    Integer value = Ints.tryParse(text);
    if (value != null && value >= 0) {
      return value;
    }
    throw refuse(
        row.line(),
        text.matches("\\d+")
            ? Words.quote(text) + " is over the limit of " + Words.count(MAX_NODES, "node")
            : "expected a whole number, but found " + Words.quote(text));
  }

  /** Catches a file that was cut short. */
  void checkCount(long promised, long found, String noun, int line) {
    if (promised != found) {
      String promise = "promises " + Words.count(promised, noun);
      throw refuse(line, promise + ", but the file has " + Decimals.grouped(found));
    }
  }

  private static long pack(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  boolean has(String id) {
    return indexes.containsKey(id);
  }

  /** A node, in a format that need not declare its nodes. */
  @CanIgnoreReturnValue
  int mention(String id, int line) {
    Integer index = indexes.get(id);
    if (index != null) {
      return index;
    }
    if (id.isEmpty() || id.chars().anyMatch(Character::isISOControl)) {
      throw refuse(line, "a node id is empty or holds a control character");
    }
    if (indexes.size() == MAX_NODES) {
      throw refuse(line, "over the limit of " + Words.count(MAX_NODES, "node"));
    }
    indexes.put(id, indexes.size());
    return indexes.size() - 1;
  }

  /** A node, in a format that declares each once, before or after its links. */
  void declare(String id, int line) {
    if (has(id) && undeclaredAtLine.remove(id) == null) {
      throw refuse(line, "the node " + Words.quote(id) + " is declared twice");
    }
    mention(id, line);
  }

  void linkDeclared(String from, String to, int line) {
    for (String end : List.of(from, to)) {
      if (!has(end)) {
        undeclaredAtLine.put(end, line);
      }
    }
    link(from, to, line);
  }

  /** A link in a format where it may stand at both its ends, and is then not a parallel one. */
  void linkOnce(String from, String to, int line) {
    if (listed.add(pack(mention(from, line), mention(to, line)))) {
      link(from, to, line);
    }
  }

  /** How many distinct links {@link #linkOnce} has been given. */
  int listedLinks() {
    return listed.size();
  }

  void link(String from, String to, int line) {
    int a = mention(from, line);
    int b = mention(to, line);
    if (linkCount + selfLoops == MAX_LINKS) {
      throw refuse(line, "over the limit of " + Words.count(MAX_LINKS, "link"));
    }
    if (a == b) {
      selfLoops++;
    } else {
      linkCount++;
      linked.set(a);
      linked.set(b);
      links.add(pack(a, b));
    }
  }

  private void warnOfLookAlikes(List<String> ids) {
    Map<String, String> respelt = new HashMap<>();
    for (String id : ids) {
      String plain = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String twin = plain.equals(id) ? null : has(plain) ? plain : respelt.putIfAbsent(plain, id);
      if (twin != null) {
        warnings.accept(
            "%s: the ids %s and %s look alike, but are two nodes"
                .formatted(file, Words.quote(twin), Words.quote(id)));
        return;
      }
    }
  }

  /** Nodes are numbered in order of id, so that a graph runs the same from any format or order. */
  ReadGraph build(Syntax format) {
    for (Map.Entry<String, Integer> group : groupsAtLine.entrySet()) {
      if (undeclaredAtLine.remove(group.getKey()) != null) {
        String name = "the group " + Words.quote(group.getKey());
        warn(group.getValue(), name + " has links of its own, so it is read as a node");
      }
    }
    for (Map.Entry<String, Integer> missing : undeclaredAtLine.entrySet()) {
      throw refuse(
          missing.getValue(), "a link to the undeclared node " + Words.quote(missing.getKey()));
    }
    if (linkCount == 0) {
      throw refuse(1, "the file has no link between two nodes");
    }
    long[] found = links.build().toArray();
    int[] renumbered = new int[indexes.size()];
    indexes
        .entrySet()
        .removeIf(node -> parents.contains(node.getKey()) && !linked.get(node.getValue()));
    List<String> ids =
        indexes.keySet().stream().map(SortKey::of).sorted(SortKey.ORDER).map(SortKey::id).toList();
    warnOfLookAlikes(ids);
    for (int node = 0; node < ids.size(); node++) {
      renumbered[requireNonNull(indexes.put(ids.get(node), node))] = node;
    }
    Arrays.setAll(
        found, i -> pack(renumbered[(int) (found[i] >>> 32)], renumbered[(int) found[i]]));
    Arrays.sort(found);
    int kept = 0;
    for (long link : found) {
      if (kept == 0 || link != found[kept - 1]) {
        found[kept++] = link;
      }
    }
    if (kept < linkCount || selfLoops > 0) {
      String merged = Words.count(linkCount - kept, "parallel link");
      String dropped = Words.count(selfLoops, "self-loop");
      warnings.accept("%s: merged %s and dropped %s".formatted(file, merged, dropped));
    }
    return new ReadGraph(format, ids, indexes, Arrays.copyOf(found, kept), looks, misreadable);
  }
}
