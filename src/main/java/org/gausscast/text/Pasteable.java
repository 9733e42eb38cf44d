package org.gausscast.text;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** Text for a user to type or paste: words for a shell, and scenarios. */
@API(status = INTERNAL)
public final class Pasteable {
  private Pasteable() {}

  public static String word(String word) {
    return word.matches("[\\w./][\\w./=%,:-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A flag repeated for each value, each time with a space in front. */
  public static String flags(String flag, List<String> values) {
    return values.stream().map(value -> " " + flag + " " + word(value)).collect(joining());
  }

  /** Maps as YAML blocks, and the rest as JSON, which is YAML too. */
  public static String yaml(JsonObject map, String indent) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, JsonElement> entry : map.entrySet()) {
      text.append(indent).append(entry.getKey()).append(':');
      if (entry.getValue() instanceof JsonObject inner) {
        text.append('\n').append(yaml(inner, indent + "  "));
      } else if (entry.getValue() instanceof JsonArray list
          && list.asList().stream().anyMatch(item -> item instanceof JsonObject)) {
        text.append('\n');
        list.forEach(item -> text.append(indent).append("  - ").append(flow(item)).append('\n'));
      } else {
        text.append(' ').append(flow(entry.getValue())).append('\n');
      }
    }
    return text.toString();
  }

  private static String flow(JsonElement value) {
    if (value instanceof JsonObject map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof JsonArray list) {
      return list.asList().stream().map(Pasteable::flow).collect(joining(", ", "[", "]"));
    }
    return value.toString().replaceFirst("^\"((?!null\")[a-z][\\w.-]*)\"$", "$1");
  }

  /** Maps, lists, numbers, texts and nulls as one line of JSON. */
  public static String json(Object value) {
    return new GsonBuilder()
        .serializeNulls()
        .disableHtmlEscaping()
        .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
        .create()
        .toJson(value);
  }
}
