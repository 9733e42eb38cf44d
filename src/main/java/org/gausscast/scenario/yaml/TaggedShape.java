package org.gausscast.scenario.yaml;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Missing;
import org.gausscast.scenario.yaml.Value.Sweep;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Keys that depend on one of them, the tag, as a network's depend on its {@code topology}. The
 * tag's value may stand alone for the whole.
 *
 * @param defaultKind null if the tag is required
 * @param sweepable whether the tag may be a list
 */
public record TaggedShape(
    String tag,
    Map<String, List<Field>> kinds,
    @Nullable String defaultKind,
    Map<String, String> synonyms,
    boolean sweepable)
    implements Shape {
  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    Optional<String> runTogether = MapShape.missingSpace(raw.typed(), keys());
    if (runTogether.isPresent()) {
      return problems.reject(raw, key, runTogether.get());
    }
    Mapping mapping = raw instanceof Mapping given ? given : new Mapping(List.of(), raw.at());
    Value typed = raw instanceof Mapping || raw instanceof Missing ? mapping.find(tag) : raw;
    if (typed == null && defaultKind == null) {
      return rejectUntagged(mapping, key, problems);
    }
    if (typed == null) {
      typed = Values.of(defaultKind, Origin.DEFAULT);
    }
    Shape word = sweepable ? new SweepShape(kindWord()) : kindWord();
    Value kind = word.check(typed, raw instanceof Mapping ? key + "." + tag : key, problems);
    if (!(kind instanceof Sweep sweep)) {
      return kind == null ? null : checkAs(kind, mapping, key, problems);
    }
    List<Value> each = new ArrayList<>();
    for (Value one : sweep.alternatives()) {
      Value checked = checkAs(one, mapping, key, problems);
      if (checked != null) {
        each.add(checked);
      }
    }
    return each.isEmpty() ? null : new Sweep(each, raw.at());
  }

  private Shape kindWord() {
    return new WordShape(List.copyOf(kinds.keySet()), synonyms);
  }

  private @Nullable Value rejectUntagged(Mapping mapping, String key, Problems problems) {
    for (Entry entry : mapping.entries()) {
      if (Words.nearMiss(entry.key(), List.of(tag)).isPresent()) {
        problems.add(
            entry.at(), key + "." + entry.key(), "unknown key; did you mean '" + tag + "'?");
        return null;
      }
    }
    return problems.reject(
        mapping, key, "needs '" + tag + "', one of: " + String.join(", ", kinds.keySet()));
  }

  private @Nullable Value checkAs(Value kind, Mapping mapping, String key, Problems problems) {
    return shapeOf(kind.text()).check(mapping.with(tag, kind), key, problems);
  }

  private MapShape shapeOf(String kind) {
    List<Field> fields = new ArrayList<>();

    boolean isUsual = kind.equals(defaultKind);
    fields.add(
        new Field(tag, WordShape.of(kind), isUsual ? kind : null, !isUsual, "Which kind this is."));
    fields.addAll(requireNonNull(kinds.get(kind)));
    Map<String, String> elsewhere = new HashMap<>();
    for (Map.Entry<String, List<Field>> other : kinds.entrySet()) {
      String advice = "it belongs to " + tag + " '" + other.getKey() + "', not '" + kind + "'";
      other.getValue().forEach(field -> elsewhere.putIfAbsent(field.key(), advice));
    }
    return new MapShape(fields, elsewhere);
  }

  @Override
  public Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>(List.of(tag));
    kinds.values().forEach(fields -> fields.forEach(field -> keys.add(field.key())));
    return keys;
  }

  @Override
  public Map<String, Object> schema() {
    List<Map<String, Object>> forms = new ArrayList<>();
    List<String> bare =
        List.copyOf(
            Maps.filterValues(kinds, own -> own.stream().noneMatch(Field::required)).keySet());
    if (!bare.isEmpty()) {
      forms.add(ImmutableMap.of("enum", bare));
    }
    kinds.keySet().forEach(kind -> forms.add(shapeOf(kind).schema()));
    if (sweepable) {
      forms.add(
          Shape.holding(List.of(tag), tag, new ListShape(kindWord(), 1, kinds.size()).schema()));
    }
    return Shape.anyOf(forms);
  }
}
