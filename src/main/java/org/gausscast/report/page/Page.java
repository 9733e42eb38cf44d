package org.gausscast.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.text.Decimals;

/**
 * Fills a page's template, with its style, script and data inlined, so that it opens offline. It
 * reads NAME.html and NAME.css beside {@code owner}.
 *
 * @param sharedStyle comes before its own
 */
public record Page(Class<?> owner, String name, String sharedStyle, String script) {

  /** NAME.js, and NAME-PART.js for each part. */
  public static String script(Class<?> owner, String name, List<String> parts) throws IOException {
    StringBuilder script = new StringBuilder(resource(owner, name + ".js"));
    for (String part : parts) {
      script.append(resource(owner, name + "-" + part + ".js"));
    }
    return script.toString();
  }

  /** The template escapes every field but those in triple braces: the style, script and data. */
  public String fill(Map<String, Object> fields, JsonObject data) throws IOException {
    Map<String, Object> all = new HashMap<>(fields);
    all.put(
        "style", resource(Page.class, "page.css") + sharedStyle + resource(owner, name + ".css"));
    all.put("script", script);
    // In JSON a < can only be inside a string, where this escape means the same.
    all.put("data", data.toString().replace("<", "\\u003c"));
    return Mustache.compiler().compile(resource(owner, name + ".html")).execute(all);
  }

  public static String resource(Class<?> owner, String name) throws IOException {
    return Resources.toString(Resources.getResource(owner, name), UTF_8);
  }

  /** Keys and values in turn; see {@link #array}. */
  public static JsonObject object(Object... keysAndValues) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.add((String) keysAndValues[i], json(keysAndValues[i + 1]));
    }
    return object;
  }

  /**
   * Of texts, truth values, lists, JSON and numbers. A fraction keeps the digits that a screen can
   * show, and NaN is null.
   */
  public static JsonArray array(Iterable<?> values) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(json(value)));
    return array;
  }

  private static JsonElement json(Object value) {
    if (value instanceof Double number) {
      Number shown =
          number == number.longValue() ? (Number) number.longValue() : (Number) number.floatValue();
      return number.isNaN() ? JsonNull.INSTANCE : new JsonPrimitive(shown);
    }
    return value instanceof JsonElement element
        ? element
        : value instanceof Iterable<?> list
            ? array(list)
            : value instanceof Number number
                ? new JsonPrimitive(number)
                : value instanceof Boolean truth
                    ? new JsonPrimitive(truth)
                    : new JsonPrimitive(value.toString());
  }

  /** With the digits of the CSV files; null for NaN. */
  public static JsonArray numbers(double... numbers) {
    JsonArray array = new JsonArray();
    for (double number : numbers) {
      array.add(Double.isNaN(number) ? null : new BigDecimal(Decimals.plain(number)));
    }
    return array;
  }
}
