package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** One of some words, in any case and with any separators, or another name for one. */
public record WordShape(List<String> words, Map<String, String> synonyms) implements Shape {
  public static WordShape of(String... words) {
    return new WordShape(List.of(words), Map.of());
  }

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (!(raw instanceof Scalar scalar)) {
      return problems.reject(
          raw, key, "expected one of: " + String.join(", ", words) + "; but found " + raw.found());
    }
    Optional<String> word =
        Words.match(scalar.text(), words)
            .or(() -> Words.match(scalar.text(), synonyms.keySet()).map(synonyms::get));
    return word.isPresent()
        ? new Scalar(word.get(), false, raw.at())
        : problems.reject(
            raw, key, "unknown value " + raw.found() + "; " + Words.hint(scalar.text(), words));
  }

  @Override
  public Map<String, Object> schema() {
    boolean isTruth = words.equals(List.of("true", "false"));
    return ImmutableMap.of("enum", isTruth ? List.of(true, false, "true", "false") : words);
  }
}
