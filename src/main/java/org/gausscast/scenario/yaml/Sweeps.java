package org.gausscast.scenario.yaml;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Value.Sweep;

/** Multiplies out the sweeps in a checked tree, and names the result columns that they need. */
public final class Sweeps {
  public static final int MAX_CELLS = 100_000;

  private Sweeps() {}

  /** How many trees {@link #expand} would give, saturating at {@code Long.MAX_VALUE}. */
  public static long size(Value value) {
    if (value instanceof Sweep sweep) {
      return sweep.alternatives().stream()
          .mapToLong(Sweeps::size)
          .reduce(0, LongMath::saturatedAdd);
    }
    return parts(value).stream().mapToLong(Sweeps::size).reduce(1, LongMath::saturatedMultiply);
  }

  private static List<Value> parts(Value value) {
    if (value instanceof Mapping mapping) {
      return Lists.transform(mapping.entries(), Entry::value);
    }
    return value instanceof Items list ? list.items() : List.of();
  }

  /** Every tree with one alternative of each sweep; the last sweep changes fastest. */
  public static List<Value> expand(Value value) {
    if (value instanceof Sweep sweep) {
      return sweep.alternatives().stream().flatMap(one -> expand(one).stream()).toList();
    }
    if (value instanceof Scalar) {
      return List.of(value);
    }
    List<Value> trees = new ArrayList<>();
    for (List<Value> chosen :
        Lists.cartesianProduct(parts(value).stream().map(Sweeps::expand).toList())) {
      if (value instanceof Mapping mapping) {
        List<Entry> entries = new ArrayList<>(chosen.size());
        mapping.entries().forEach(entry -> entries.add(entry.with(chosen.get(entries.size()))));
        trees.add(new Mapping(entries, value.at()));
      } else {
        trees.add(new Items(List.copyOf(chosen), value.at()));
      }
    }
    return trees;
  }

  /** The dotted keys that are swept at or below {@code key}. */
  public static Set<String> sweptKeys(Value value, String key) {
    Set<String> keys = new LinkedHashSet<>();
    if (!(value instanceof Sweep sweep)) {
      forEachPart(value, key, (partKey, part) -> keys.addAll(sweptKeys(part, partKey)));
    } else if (sweep.alternatives().stream().anyMatch(Sweeps::isLeaf)) {
      keys.add(key);
    } else {
      // A list of whole sections sweeps the keys on which they differ.
      List<Map<String, String>> each = expand(sweep).stream().map(one -> leaves(one, key)).toList();
      each.forEach(leaves -> keys.addAll(leaves.keySet()));
      keys.removeIf(
          leaf ->
              each.stream().map(leaves -> leaves.getOrDefault(leaf, "")).distinct().count() == 1);
      sweep.alternatives().forEach(one -> keys.addAll(sweptKeys(one, key)));
    }
    return keys;
  }

  /** The text of each plain value in a tree with no sweeps, by dotted key. */
  static Map<String, String> leaves(Value value, String key) {
    Map<String, String> leaves = new LinkedHashMap<>();
    if (isLeaf(value)) {
      leaves.put(key, Values.describe(value));
    } else {
      forEachPart(value, key, (partKey, part) -> leaves.putAll(leaves(part, partKey)));
    }
    return leaves;
  }

  /** The text at each of {@code wanted} in a tree with no sweeps. */
  public static void collect(
      Value value, String key, Set<String> wanted, Map<String, String> found) {
    if (wanted.contains(key)) {
      found.put(key, Values.describe(value));
    }
    if (wanted.stream().anyMatch(one -> one.startsWith(key + "."))) {
      forEachPart(value, key, (partKey, part) -> collect(part, partKey, wanted, found));
    }
  }

  /**
   * The dotted keys at or below an entry that are not at their defaults, in a tree with no sweeps.
   * A key with no default counts whenever it is there.
   */
  public static Stream<String> changedKeys(Entry entry, String key) {
    List<Value> sections = entry.value().items().stream().filter(each -> !isLeaf(each)).toList();
    boolean isChanged =
        entry.byDefault() == null
            || (sections.isEmpty() && !Values.describe(entry.value()).equals(entry.byDefault()));
    Stream<String> below =
        sections.stream()
            .flatMap(section -> ((Mapping) section).entries().stream())
            .flatMap(inner -> changedKeys(inner, key + "." + inner.key()));
    return Stream.concat(isChanged ? Stream.of(key) : Stream.empty(), below).distinct();
  }

  private static boolean isLeaf(Value value) {
    return !(value instanceof Mapping mapping) || mapping.has("distribution");
  }

  /** An item of a list goes by its name if it has one, as a protocol does, else by its position. */
  private static void forEachPart(Value value, String key, BiConsumer<String, Value> action) {
    if (value instanceof Mapping mapping) {
      mapping.entries().forEach(entry -> action.accept(key + "." + entry.key(), entry.value()));
    } else if (value instanceof Items list) {
      for (int i = 0; i < list.items().size(); i++) {
        Value name = list.items().get(i) instanceof Mapping item ? item.find("name") : null;
        action.accept(
            key + "." + (name == null ? Integer.toString(i) : name.text()), list.items().get(i));
      }
    }
  }
}
