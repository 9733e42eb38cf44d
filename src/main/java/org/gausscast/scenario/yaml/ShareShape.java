package org.gausscast.scenario.yaml;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.jspecify.annotations.Nullable;

/** A count, or a percentage from 0% to 100%, which stays text with its sign. */
public record ShareShape(NumberShape count) implements Shape {
  private static final NumberShape PERCENT = NumberShape.real(-Double.MAX_VALUE, Double.MAX_VALUE);

  public static boolean isPercentage(Value value) {
    return value.typed().strip().endsWith("%");
  }

  static Scalar withoutSign(Value percentage) {
    String text = percentage.text().strip();
    return new Scalar(text.substring(0, text.length() - 1).strip(), false, percentage.at());
  }

  /** What a checked value comes to, out of {@code all}; halves round up. */
  public static long of(Value value, long all) {
    if (!isPercentage(value)) {
      return value.integer();
    }
    BigDecimal share = new BigDecimal(withoutSign(value).text()).movePointLeft(2);
    return share.multiply(BigDecimal.valueOf(all)).setScale(0, RoundingMode.HALF_UP).longValue();
  }

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (!isPercentage(raw)) {
      return count.check(raw, key, problems);
    }
    Value number = PERCENT.check(withoutSign(raw), key, problems);
    if (number != null && (number.real() < 0 || number.real() > 100)) {
      return problems.reject(
          raw, key, "a percentage must be from 0% to 100%, but is " + raw.text());
    }
    return number == null ? null : new Scalar(number.text() + "%", false, raw.at());
  }

  @Override
  public Map<String, Object> schema() {
    return Shape.anyOf(
        List.of(count.schema(), Shape.matching("^([\\d.]+%? ?\\.\\. ?)?[\\d.]+ ?%$")));
  }

  @Override
  public boolean isNumeric() {
    return true;
  }
}
