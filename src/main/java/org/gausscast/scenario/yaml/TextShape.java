package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.jspecify.annotations.Nullable;

/** One line of the user's own text, such as a name or a path. */
public record TextShape(int longest) implements Shape {
  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (raw.typed().isBlank()) {
      return problems.reject(raw, key, "expected text, but found " + raw.found());
    }
    String text = raw.text().strip();
    boolean unfit =
        text.codePoints()
            .anyMatch(
                c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    if (unfit || text.length() > longest) {
      return problems.reject(raw, key, "must be one line of at most " + longest + " characters");
    }
    return new Scalar(text, false, raw.at());
  }

  @Override
  public Map<String, Object> schema() {
    return ImmutableMap.of("type", "string", "minLength", 1, "maxLength", longest);
  }
}
