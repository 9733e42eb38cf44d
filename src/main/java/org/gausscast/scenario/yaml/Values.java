package org.gausscast.scenario.yaml;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Missing;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Value.Sweep;
import org.jspecify.annotations.Nullable;

/** Converts between scenario trees and Java objects, JSON and column text. */
public final class Values {
  private Values() {}

  /** From maps, lists, parsed JSON, and anything else by its {@code toString}. */
  public static Value of(@Nullable Object object, Origin at) {
    if (object instanceof JsonObject json) {
      return of(json.asMap(), at);
    }
    if (object instanceof Map<?, ?> map) {
      List<Entry> entries = new ArrayList<>();
      map.forEach((key, value) -> entries.add(new Entry(String.valueOf(key), at, of(value, at))));
      return new Mapping(entries, at);
    }
    if (object instanceof Iterable<?> list) {
      return new Items(Streams.stream(list).map(item -> of(item, at)).toList(), at);
    }
    if (object == null || object instanceof JsonNull) {
      return new Missing(at);
    }
    return new Scalar(
        object instanceof JsonPrimitive json ? json.getAsString() : object.toString(), false, at);
  }

  /** A checked tree as JSON, which reads back as the same scenario. */
  public static JsonElement toJson(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar.number()
          ? new JsonPrimitive(new BigDecimal(scalar.text()))
          : new JsonPrimitive(scalar.text());
    }
    if (value instanceof Mapping only && only.entries().size() == 1 && only.has("type")) {
      // A type with no options is written as users write it: the bare word.
      return toJson(only.get("type"));
    }
    if (value instanceof Mapping mapping) {
      JsonObject object = new JsonObject();
      mapping.entries().forEach(entry -> object.add(entry.key(), toJson(entry.value())));
      return object;
    }
    JsonArray array = new JsonArray();
    (value instanceof Sweep sweep ? sweep.alternatives() : ((Items) value).items())
        .forEach(item -> array.add(toJson(item)));
    return array;
  }

  /** A checked value in one field of a result, such as {@code uniform(min=0.5 max=1.5)}. */
  public static String describe(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (value instanceof Mapping mapping && mapping.has("distribution")) {
      return mapping.entries().stream()
          .skip(1)
          .map(entry -> entry.key() + "=" + describe(entry.value()))
          .collect(joining(" ", describe(mapping.get("distribution")) + "(", ")"));
    }
    return toJson(value).toString().replace("\"", "");
  }
}
