package org.gausscast.scenario;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.Words;
import org.gausscast.topology.NetworkKind;
import org.jspecify.annotations.Nullable;

/** A network by its keys, or in one word as {@code topology} and the reports spell it. */
record NetworkShape(Shape byKeys) implements Shape {

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    List<String> parts = Splitter.on(':').limit(2).splitToList(raw.typed());
    if (parts.size() < 2 || Words.match(parts.get(0), keys()).isPresent()) {
      return byKeys.check(raw, key, problems);
    }
    Optional<NetworkKind> kind = NetworkKind.named(parts.get(0));
    String only = Words.fold(parts.get(0)).equals("file") ? "path" : "k";
    Optional<Map<String, Object>> size =
        kind.isPresent()
            ? kind.get().keysOf(parts.get(1))
            : Optional.of(Map.of(only, parts.get(1)));
    if (size.isEmpty()) {
      return problems.reject(raw, key, kind.orElseThrow().expected());
    }
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("topology", parts.get(0)));
    keys.putAll(size.get());
    return byKeys.check(Values.of(keys, raw.at()), key, problems);
  }

  @Override
  public Map<String, Object> schema() {
    return Shape.anyOf(List.of(byKeys.schema(), Shape.matching("^[a-z-]{2,}:.+")));
  }

  @Override
  public Set<String> keys() {
    return byKeys.keys();
  }
}
