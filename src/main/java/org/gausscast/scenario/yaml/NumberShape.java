package org.gausscast.scenario.yaml;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** A number in a range, or one of a few {@code words} such as {@code all}. */
public record NumberShape(BigDecimal min, BigDecimal max, boolean whole, List<String> words)
    implements Shape {
  public static NumberShape whole(long min, long max, String... words) {
    return new NumberShape(BigDecimal.valueOf(min), BigDecimal.valueOf(max), true, List.of(words));
  }

  public static NumberShape real(double min, double max, String... words) {
    return new NumberShape(
        BigDecimal.valueOf(Math.max(min, -Double.MAX_VALUE)),
        BigDecimal.valueOf(Math.min(max, Double.MAX_VALUE)),
        false,
        List.of(words));
  }

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    String text = raw.typed();
    Optional<String> word = words.isEmpty() ? Optional.empty() : Words.match(text, words);
    if (word.isPresent()) {
      return new Scalar(word.get(), false, raw.at());
    }
    String doubt = Numbers.doubt(text, whole);
    if (doubt != null) {
      return problems.reject(raw, key, doubt);
    }
    BigDecimal number = Numbers.parse(text);
    if (number == null || (whole && number.stripTrailingZeros().scale() > 0)) {
      String kind = whole ? "a whole number" : "a finite number";
      String others = words.stream().map(other -> " or '" + other + "'").collect(joining());
      return problems.reject(raw, key, "expected " + kind + others + ", but found " + raw.found());
    }
    if (number.compareTo(min) < 0) {
      return problems.reject(
          raw, key, "must be at least " + Numbers.canonical(min) + ", but is " + text);
    }
    if (number.compareTo(max) > 0) {
      return problems.reject(
          raw, key, "must be at most the limit of " + Numbers.canonical(max) + ", but is " + text);
    }
    return new Scalar(Numbers.canonical(number), true, raw.at());
  }

  @Override
  public Map<String, Object> schema() {
    Map<String, Object> number =
        ImmutableMap.of("type", whole ? "integer" : "number", "minimum", min, "maximum", max);
    return words.isEmpty() ? number : Shape.anyOf(List.of(number, ImmutableMap.of("enum", words)));
  }

  @Override
  public boolean isNumeric() {
    return true;
  }
}
