package org.gausscast.scenario.yaml;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Value.Sweep;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** One value, or a list or range of them that makes a sweep. */
public record SweepShape(Shape single) implements Shape {
  private static final Pattern DOTS = Pattern.compile("(.{0,59}?[^.]) ?\\.\\. ?([^.].{0,60})");
  private static final NumberShape END = NumberShape.real(-1e19, 1e19);
  private static final Shape RANGE =
      MapShape.of(
          Field.required("from", END, "The first value."),
          Field.required("to", END, "No value passes this."),
          Field.withDefault("step", NumberShape.real(1e-9, 1e19), 1, "The gap between values."),
          Field.optional(
              "factor",
              NumberShape.real(1.001, 1e19),
              "In place of a step: each value over the one before."));

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (!(raw instanceof Items) && asRange(raw) == null) {
      return single.check(raw, key, problems);
    }
    List<Value> given = raw instanceof Items list ? list.items() : List.of(raw);
    if (given.isEmpty()) {
      return problems.reject(raw, key, "the list is empty, so there is nothing to run");
    }
    List<Value> alternatives = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Value item : given) {
      Mapping range = asRange(item);
      for (Value one : range == null ? List.of(item) : list(range, key, problems)) {
        Value checked = ListShape.checkItem(single, one, key, problems);
        if (checked == null) {
          // One message is enough for a range.
          break;
        }
        if (!seen.add(Values.describe(checked))) {
          problems.add(one.at(), key, Words.quote(Values.describe(checked)) + " is listed twice");
          break;
        }
        alternatives.addAll(
            checked instanceof Sweep inner ? inner.alternatives() : List.of(checked));
      }
    }
    return alternatives.isEmpty() ? null : new Sweep(alternatives, raw.at());
  }

  private @Nullable Mapping asRange(Value raw) {
    if (!single.isNumeric()) {
      return null;
    }
    if (raw instanceof Mapping mapping
        && (mapping.find("from") != null || mapping.find("to") != null)) {
      return mapping;
    }
    Matcher dots = DOTS.matcher(raw instanceof Scalar scalar ? scalar.text() : "");
    return dots.matches()
        ? (Mapping) Values.of(ImmutableMap.of("from", dots.group(1), "to", dots.group(2)), raw.at())
        : null;
  }

  /** Decimal arithmetic, so that 0 to 0.3 by 0.1 ends on 0.3. */
  private List<Value> list(Mapping raw, String key, Problems problems) {
    if (single instanceof ShareShape
        && raw.entries().stream().anyMatch(end -> ShareShape.isPercentage(end.value()))) {
      List<Entry> bare =
          raw.entries().stream()
              .map(
                  end ->
                      ShareShape.isPercentage(end.value())
                          ? new Entry(end.key(), end.at(), ShareShape.withoutSign(end.value()))
                          : end)
              .toList();
      return new SweepShape(END)
          .list(new Mapping(bare, raw.at()), key, problems).stream()
              .map(one -> Values.of(one.text() + "%", one.at()))
              .toList();
    }
    int before = problems.count();
    if (single instanceof ShareShape || (single instanceof NumberShape number && number.whole())) {
      for (Entry end : raw.entries()) {
        String doubt =
            end.value() instanceof Scalar scalar ? Numbers.doubt(scalar.text(), true) : null;
        if (doubt != null) {
          problems.add(end.value().at(), key + "." + end.key(), doubt);
        }
      }
    }
    if (!(RANGE.check(raw, key, problems) instanceof Mapping range) || problems.count() > before) {
      return List.of();
    }
    if (range.find("factor") != null) {
      return byFactors(raw, range, key, problems);
    }
    BigDecimal from = new BigDecimal(range.get("from").text());
    BigDecimal span = new BigDecimal(range.get("to").text()).subtract(from);
    BigDecimal step = new BigDecimal(range.get("step").text());
    long size =
        span.divideToIntegralValue(step).min(BigDecimal.valueOf(Integer.MAX_VALUE)).longValue() + 1;
    if (span.signum() < 0) {
      problems.add(raw.at(), key, "the range ends before it starts");
    } else if (size == 1 && span.signum() > 0 && raw.find("step") == null) {
      problems.add(raw.at(), key, "the range needs a step, as in {from: 0, to: 0.5, step: 0.1}");
    } else if (!problems.allowRange(size)) {
      problems.add(
          raw.at(), key, "the range is over the limit of " + Words.count(Sweeps.MAX_CELLS, "cell"));
    } else {
      return LongStream.range(0, size)
          .mapToObj(
              i ->
                  Values.of(
                      Numbers.canonical(from.add(step.multiply(BigDecimal.valueOf(i)))), raw.at()))
          .toList();
    }
    return List.of();
  }

  /** Values keep twelve digits. */
  private static List<Value> byFactors(Mapping raw, Mapping range, String key, Problems problems) {
    double from = range.get("from").real();
    double to = range.get("to").real();
    long size = (long) (Math.log(to / from) / Math.log(range.get("factor").real()) + 1e-9) + 1;
    String problem =
        raw.find("step") != null
            ? "give a step or a factor, not both"
            : from <= 0
                ? "a range by factors must start above 0"
                : to < from
                    ? "the range ends before it starts"
                    : problems.allowRange(size)
                        ? ""
                        : "the range is over the limit of " + Words.count(Sweeps.MAX_CELLS, "cell");
    if (!problem.isEmpty()) {
      problems.add(raw.at(), key, problem);
      return List.of();
    }
    BigDecimal factor = new BigDecimal(range.get("factor").text());
    return Stream.iterate(
            new BigDecimal(range.get("from").text()),
            value -> value.multiply(factor, MathContext.DECIMAL128))
        .limit(size)
        .map(value -> Values.of(Numbers.canonical(value.round(new MathContext(12))), raw.at()))
        .toList();
  }

  @Override
  public Map<String, Object> schema() {
    List<Map<String, Object>> forms = new ArrayList<>(List.of(single.schema()));
    if (single.isNumeric()) {
      forms.add(ImmutableMap.of("$ref", "#/definitions/range"));
    }
    Map<String, Object> list =
        ImmutableMap.of("type", "array", "minItems", 1, "items", Shape.anyOf(List.copyOf(forms)));
    forms.add(list);
    return Shape.anyOf(forms);
  }

  public static Map<String, Object> rangeSchema() {
    return Shape.anyOf(
        List.of(
            ImmutableMap.of("type", "string", "pattern", "^[-\\d._]+ ?\\.\\. ?[-\\d._]+$"),
            RANGE.schema(),
            ImmutableMap.of(
                "type",
                "object",
                "required",
                List.of("from", "to"),
                "properties",
                ImmutableMap.of("to", ImmutableMap.of("type", "string", "pattern", "%$")))));
  }

  @Override
  public Set<String> keys() {
    return single.keys();
  }
}
