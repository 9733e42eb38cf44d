package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.gausscast.scenario.Extensions;
import org.gausscast.testing.DrawnScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawnScenarioTest {
  @TempDir Path folder;

  /**
   * Other tests try these, which would only make the drawn scenarios slow or say how a file is laid
   * out.
   */
  private static final String LEFT_OUT = "network\\.(format|header)=.*|trials=all";

  private final JsonObject schema =
      JsonParser.parseString(Extensions.standard().schema()).getAsJsonObject();

  @Test
  void everyKeyAndWordOfTheGrammarIsDrawn() {
    Set<String> grammar = new TreeSet<>();
    addGrammar(schema, "", grammar);
    Set<String> drawn = new HashSet<>();
    for (int seed = 0; seed < 1500; seed++) {
      addDrawn(DrawnScenario.of(seed, 16, folder).keys, "", drawn);
    }
    assertThat(grammar)
        .contains(
            "links.delay.sigma",
            "faults.fixed.link",
            "traffic.ties=split",
            "protocols.selector=nearest");
    assertThat(Sets.difference(grammar, drawn))
        .filteredOn(key -> !key.matches(LEFT_OUT))
        .as("to be added to DrawnScenario")
        .isEmpty();
  }

  /** A bare word is short for a map with that type. */
  private static String word(String key, JsonElement value) {
    return key.replaceFirst("\\.type$", "") + "=" + value.getAsString();
  }

  private static String under(String key, String inner) {
    return key.isEmpty() ? inner : key + "." + inner;
  }

  private void addGrammar(JsonElement shape, String key, Set<String> found) {
    if (shape instanceof JsonArray list) {
      list.forEach(each -> addGrammar(each, key, found));
    }
    for (Map.Entry<String, JsonElement> part :
        shape instanceof JsonObject map
            ? map.entrySet()
            : Set.<Map.Entry<String, JsonElement>>of()) {
      JsonElement value = part.getValue();
      switch (part.getKey()) {
        case "properties" ->
            value
                .getAsJsonObject()
                .asMap()
                .forEach(
                    (inner, its) -> {
                      found.add(under(key, inner));
                      addGrammar(its, under(key, inner), found);
                    });
        case "enum" -> value.getAsJsonArray().forEach(each -> found.add(word(key, each)));
        case "const" -> found.add(word(key, value));
        case "$ref" -> {
          String name = value.getAsString().replaceFirst(".*/", "");
          addGrammar(
              name.equals("range")
                  ? new JsonObject()
                  : schema.getAsJsonObject("definitions").get(name),
              key,
              found);
        }
        case "definitions", "default" -> {}
        default -> addGrammar(value, key, found);
      }
    }
  }

  private static void addDrawn(JsonElement value, String key, Set<String> found) {
    found.add(key);
    if (value instanceof JsonObject map) {
      map.asMap().forEach((inner, each) -> addDrawn(each, under(key, inner), found));
    } else if (value instanceof JsonArray list) {
      list.forEach(each -> addDrawn(each, key, found));
    } else {
      found.add(word(key, value));
    }
  }
}
