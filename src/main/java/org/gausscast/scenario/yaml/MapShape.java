package org.gausscast.scenario.yaml;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Missing;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Known keys, each at most once. The result lists them in the order of {@code fields}.
 *
 * @param elsewhere what to say of keys that are right in another setting
 * @param instead keys that would make it another shape, which a list of its keys should name too
 */
public record MapShape(List<Field> fields, Map<String, String> elsewhere, List<String> instead)
    implements Shape {
  public MapShape(List<Field> fields, Map<String, String> elsewhere) {
    this(fields, elsewhere, List.of());
  }

  /** The cause, if {@code text} is one of some keys run together with its value. */
  static Optional<String> missingSpace(String text, Set<String> keys) {
    List<String> parts = Splitter.on(':').limit(2).splitToList(text);
    if (parts.size() < 2) {
      return Optional.empty();
    }
    String value = Splitter.on(' ').split(parts.get(1)).iterator().next();
    return Words.match(parts.get(0), keys)
        .map(key -> "a colon needs a space after it: write " + Words.quote(key + ": " + value));
  }

  private List<String> allKeys() {
    return Stream.concat(keys().stream(), instead.stream()).toList();
  }

  /** The dotted name of a key that belongs here or one level down. */
  public Optional<String> dottedKey(String typed) {
    Optional<String> dotted = Words.match(typed, keys());
    // Of two places, the later is the commoner: the faults' nodes, and the links' delay.
    for (Field field : Lists.reverse(fields)) {
      String prefix = field.key() + ".";
      dotted =
          dotted.or(
              () ->
                  Words.match(typed.replace(prefix, ""), field.shape().keys()).map(prefix::concat));
    }
    return dotted;
  }

  public static MapShape of(Field... fields) {
    return new MapShape(List.of(fields), Map.of());
  }

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (raw instanceof Missing) {
      return check(new Mapping(List.of(), raw.at()), key, problems);
    }
    if (!(raw instanceof Mapping mapping)) {
      String cause =
          "expected keys (" + String.join(", ", allKeys()) + "), but found " + raw.found();
      return problems.reject(raw, key, missingSpace(raw.typed(), keys()).orElse(cause));
    }
    Map<String, Entry> given = new HashMap<>();
    Set<String> misspelt = new HashSet<>();
    for (Entry entry : mapping.entries()) {
      Optional<String> known = Words.match(entry.key(), keys());
      String dotted = child(key, known.orElseGet(() -> Words.shorten(entry.key(), 60)));
      Entry first = known.isEmpty() ? null : given.putIfAbsent(known.get(), entry);
      if (known.isEmpty()) {
        problems.add(entry.at(), dotted, "unknown key; " + hint(entry, key));
        String bare = entry.key().replaceFirst(":.*", "");
        Words.nearMiss(bare, keys()).or(() -> Words.match(bare, keys())).ifPresent(misspelt::add);
      } else if (first != null) {
        problems.add(entry.at(), dotted, "repeated key; it is first given at " + first.at());
      }
    }
    List<Entry> entries = new ArrayList<>();
    boolean usable = true;
    for (Field field : fields) {
      Entry entry = given.get(field.key());
      String dotted = child(key, field.key());
      Value usual =
          field.byDefault() == null
              ? null
              : field.shape().check(Values.of(field.byDefault(), Origin.DEFAULT), dotted, problems);
      Value own = entry == null ? null : field.shape().check(entry.value(), dotted, problems);
      // A faulty value gives way to the default, so that the checks between keys can still run.
      Value value = own != null ? own : usual;
      if (value != null) {
        Origin at = entry == null ? raw.at() : entry.at();
        entries.add(
            new Entry(field.key(), at, value, usual == null ? null : Values.describe(usual)));
      } else if (field.required()) {
        usable = false;
        if (entry == null && !misspelt.contains(field.key())) {
          problems.add(raw.at(), dotted, "this key is required");
        }
      }
    }
    // The top level is kept regardless, so that the checks between its other keys can still run.
    return usable || key.isEmpty() ? new Mapping(entries, raw.at()) : null;
  }

  private String hint(Entry entry, String parent) {
    String typed = entry.key();
    Optional<String> other = Words.match(typed, elsewhere.keySet()).map(elsewhere::get);
    if (other.isPresent()) {
      return other.get();
    }
    Optional<String> dotted = dottedKey(typed);
    if (dotted.isPresent() && Words.nearMiss(typed, keys()).isEmpty()) {
      List<String> parts = Splitter.on('.').splitToList(dotted.get());
      return entry.at().line() == 0
          ? "did you mean '" + child(parent, dotted.get()) + "'?"
          : "did you mean '" + parts.get(1) + "', indented under '" + parts.get(0) + "'?";
    }
    return missingSpace(typed, keys())
        .orElse(
            typed.contains(":") ? "a colon needs a space after it" : Words.hint(typed, allKeys()));
  }

  private static String child(String parent, String key) {
    return parent.isEmpty() ? key : parent + "." + key;
  }

  @Override
  public Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>();
    fields.forEach(field -> keys.add(field.key()));
    return keys;
  }

  @Override
  public Map<String, Object> schema() {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Field field : fields) {
      Map<String, Object> property = new LinkedHashMap<>();
      property.put("description", field.help());
      if (field.byDefault() != null) {
        property.put("default", field.byDefault());
      }
      property.putAll(field.shape().schema());
      properties.put(field.key(), property);
    }
    return ImmutableMap.of(
        "type",
        "object",
        "additionalProperties",
        false,
        "required",
        fields.stream().filter(Field::required).map(Field::key).toList(),
        "properties",
        properties);
  }
}
