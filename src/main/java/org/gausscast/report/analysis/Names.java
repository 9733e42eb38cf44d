package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Table;
import com.google.common.primitives.Doubles;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * What {@code --rename} shows in place of protocols and of keys' values.
 *
 * @param renamed the new names, by key and old name
 * @param keepsKeys whether keys are spelt as in a scenario, and not in words
 */
public record Names(Table<String, String, String> renamed, boolean keepsKeys) {
  public static final Names UNCHANGED = new Names(ImmutableTable.of(), false);

  private static final String PROTOCOL = "protocol";

  /**
   * The keys of each of these say one thing in several ways, so a value that they share has one
   * name.
   */
  private static final List<Set<String>> ALIKE =
      List.of(
          Set.of("topology", Dimension.NETWORK, Dimension.FAMILY.key()),
          Set.of("node_faults", "faults.nodes"),
          Set.of("link_faults", "faults.links"));

  /**
   * From each {@code OLD=NEW} or {@code KEY:OLD=NEW}.
   *
   * @throws BadInputException if an old name is unknown, or several keys that vary have it
   */
  static Names of(List<String> typed, Slice slice) {
    SetMultimap<String, String> values = LinkedHashMultimap.create();
    values.putAll(PROTOCOL, slice.results().protocols());
    slice.keys().stream()
        .filter(key -> !key.equals("cell"))
        .forEach(key -> values.putAll(key, slice.values(Dimension.named(key))));
    values.values().removeIf(String::isEmpty);
    Table<String, String, String> renamed = HashBasedTable.create();
    for (String pair : typed) {
      if (pair.indexOf('=') < 1 || pair.indexOf('=') == pair.stripTrailing().length() - 1) {
        throw new BadInputException(
            "--rename: expected OLD=NEW, such as reroot=Ours, but found " + Words.quote(pair));
      }
      // A value may have a colon of its own, as gaussian:3 does.
      int colon = pair.indexOf(':');
      boolean hasKey =
          colon > 0 && colon < pair.indexOf('=') && oldName(pair, values.values()).isEmpty();
      String key =
          hasKey
              ? Words.choose("--rename", slice.spelt(pair.substring(0, colon)), values.keySet())
              : "";
      String rest = hasKey ? pair.substring(colon + 1) : pair;
      Set<String> known = hasKey ? values.get(key) : new LinkedHashSet<>(values.values());
      String spelt = oldName(rest, known).orElse(rest.substring(0, rest.indexOf('=')));
      String old =
          known.stream()
              .filter(each -> Decimals.brief(each).equals(spelt))
              .findAny()
              .orElseGet(() -> Words.choose("--rename", spelt, known));
      for (String each : hasKey ? List.of(key) : keysMeantBy(old, values, slice)) {
        renamed.put(kind(each), old, rest.substring(spelt.length() + 1).strip());
      }
    }
    Names names = new Names(renamed, false);
    values.asMap().forEach(names::checkDistinct);
    return names;
  }

  /** Either name may have an equals sign of its own. */
  private static Optional<String> oldName(String pair, Collection<String> known) {
    return known.stream()
        .filter(name -> pair.startsWith(name + "="))
        .max(Comparator.comparingInt(String::length));
  }

  /**
   * The one key that varies and has a value; failing that, all that have it, unless it is a number
   * that never changes.
   */
  private static List<String> keysMeantBy(
      String old, SetMultimap<String, String> values, Slice slice) {
    List<String> all =
        values.keySet().stream().filter(key -> values.containsEntry(key, old)).toList();
    List<String> varying =
        Stream.concat(Stream.of(PROTOCOL), slice.open().stream().map(Dimension::key))
            .filter(all::contains)
            .toList();

    if (varying.stream().map(Names::kind).distinct().count() > 1) {
      throw new BadInputException(
          "--rename: %s is a value of %s; say which, as in %s:%s=NEW"
              .formatted(
                  Words.quote(old), Words.list(varying), varying.get(0), Words.shorten(old, 40)));
    }
    return varying.isEmpty()
        ? all.stream()
            .filter(key -> Doubles.tryParse(old) == null || values.get(key).size() > 1)
            .toList()
        : varying;
  }

  private void checkDistinct(String key, Collection<String> values) {
    Set<String> shown = new HashSet<>();
    for (String value : values) {
      if (!shown.add(of(key, value))) {
        throw new BadInputException(
            "--rename: two things would be called " + Words.quote(of(key, value)));
      }
    }
  }

  /** Whether two keys say one thing in two ways. */
  static boolean areAlike(String key, String other) {
    return kind(key).equals(kind(other));
  }

  private static String kind(String key) {
    return ALIKE.stream()
        .filter(keys -> keys.contains(key))
        .map(Collections::min)
        .findAny()
        .orElse(key);
  }

  /** Of a protocol. */
  public String of(String protocol) {
    return of(PROTOCOL, protocol);
  }

  String of(String key, String value) {
    return requireNonNullElse(renamed.get(kind(key), value), value);
  }
}
