package org.gausscast.report.analysis;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/** What {@code --rename} shows in place of protocols and of keys' values. */
public record Names(Map<String, String> renamed) {
  public static final Names UNCHANGED = new Names(Map.of());

  /**
   * From each {@code OLD=NEW}.
   *
   * @param kinds the sets of names within which no two may become one
   * @throws BadInputException if an old name is in none of them
   */
  static Names of(List<String> typed, List<List<String>> kinds) {
    List<String> known =
        kinds.stream().flatMap(List::stream).filter(name -> !name.isEmpty()).distinct().toList();
    Map<String, String> renamed = new HashMap<>();
    for (String pair : typed) {
      if (pair.indexOf('=') < 1 || pair.indexOf('=') == pair.stripTrailing().length() - 1) {
        throw new BadInputException(
            "--rename: expected OLD=NEW, such as reroot=Ours, but found " + Words.quote(pair));
      }
      // Either name may have an equals sign of its own.
      Optional<String> exact =
          known.stream()
              .filter(name -> pair.startsWith(name + "="))
              .max(Comparator.comparingInt(String::length));
      int equals = exact.map(String::length).orElse(pair.indexOf('='));
      renamed.put(
          exact.orElseGet(() -> Words.choose("--rename", pair.substring(0, equals), known)),
          pair.substring(equals + 1).strip());
    }
    Names names = new Names(renamed);
    for (List<String> kind : kinds) {
      Set<String> shown = new HashSet<>();
      for (String name : kind) {
        if (!shown.add(names.of(name))) {
          throw new BadInputException(
              "--rename: two things would be called " + Words.quote(names.of(name)));
        }
      }
    }
    return names;
  }

  public String of(String name) {
    return renamed.getOrDefault(name, name);
  }

  /** Without the new names of numbers, which are meant only for the keys that vary. */
  Names ofWords() {
    return new Names(Maps.filterKeys(renamed, old -> Doubles.tryParse(old) == null));
  }
}
