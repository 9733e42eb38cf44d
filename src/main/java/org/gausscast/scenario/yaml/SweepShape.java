package org.gausscast.scenario.yaml;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Sweep;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** One value, or a list or range of them that makes a sweep. */
public record SweepShape(Shape single) implements Shape {
  private static final Pattern DOTS = Pattern.compile("(.{0,59}?[^.]) ?\\.\\. ?([^.].{0,60})");
  private static final String BACKWARDS = "the range ends before it starts";
  private static final String TOO_LONG =
      "the range is over the limit of " + Words.count(Sweeps.MAX_CELLS, "cell");
  private static final NumberShape END = NumberShape.real(-1e19, 1e19);
  private static final Shape FACTOR = NumberShape.real(1.001, 1e19);
  private static final Shape RANGE =
      MapShape.of(
          Field.required("from", END, "The first value."),
          Field.required("to", END, "No value passes this."),
          Field.withDefault("step", NumberShape.real(1e-9, 1e19), 1, "The gap between values."),
          Field.optional("factor", FACTOR, "In place of a step: each value over the one before."));

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (!(raw instanceof Items) && asRange(raw) == null) {
      return single.check(raw, key, problems);
    }
    if (raw.items().isEmpty()) {
      return problems.reject(raw, key, "the list is empty, so there is nothing to run");
    }
    List<Value> alternatives = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Value item : raw.items()) {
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
    if (raw instanceof Mapping mapping && (mapping.has("from") || mapping.has("to"))) {
      return mapping;
    }
    Matcher dots = DOTS.matcher(raw.typed());
    return dots.matches()
        ? (Mapping) Values.of(ImmutableMap.of("from", dots.group(1), "to", dots.group(2)), raw.at())
        : null;
  }

  private List<Value> list(Mapping raw, String key, Problems problems) {
    if (single instanceof ShareShape
        && raw.entries().stream().anyMatch(end -> ShareShape.isPercentage(end.value()))) {
      List<Entry> bare = Lists.transform(raw.entries(), SweepShape::withoutSign);

      List<Value> numbers = new SweepShape(END).list(new Mapping(bare, raw.at()), key, problems);
      return numbers.stream().map(one -> Values.of(one.text() + "%", one.at())).toList();
    }
    int before = problems.count();
    if (single instanceof ShareShape || (single instanceof NumberShape number && number.whole())) {
      for (Entry end : raw.entries()) {
        String doubt = Numbers.doubt(end.value().typed(), true);
        if (doubt != null) {
          problems.add(end.value().at(), key + "." + end.key(), doubt);
        }
      }
    }
    if (!(RANGE.check(raw, key, problems) instanceof Mapping range) || problems.count() > before) {
      return List.of();
    }
    try {
      Stream<BigDecimal> values =
          range.has("factor")
              ? byFactors(range, raw.has("step"), problems)
              : bySteps(range, raw.has("step"), problems);
      return values.map(value -> Values.of(Numbers.canonical(value), raw.at())).toList();
    } catch (IllegalArgumentException e) {
      problems.add(raw.at(), key, Problems.refusal(e));
      return List.of();
    }
  }

  private static Entry withoutSign(Entry end) {
    return ShareShape.isPercentage(end.value())
        ? end.with(ShareShape.withoutSign(end.value()))
        : end;
  }

  /** Decimal arithmetic, so that 0 to 0.3 by 0.1 ends on 0.3. */
  private static Stream<BigDecimal> bySteps(Mapping range, boolean hasStep, Problems problems) {
    BigDecimal from = new BigDecimal(range.get("from").text());
    BigDecimal span = new BigDecimal(range.get("to").text()).subtract(from);
    BigDecimal step = new BigDecimal(range.get("step").text());
    long size =
        span.divideToIntegralValue(step).min(BigDecimal.valueOf(Integer.MAX_VALUE)).longValue() + 1;
    checkArgument(span.signum() >= 0, BACKWARDS);
    checkArgument(
        hasStep || size > 1 || span.signum() == 0,
        "the range needs a step, as in {from: 0, to: 0.5, step: 0.1}");
    checkArgument(problems.allowRange(size), TOO_LONG);
    return Stream.iterate(from, step::add).limit(size);
  }

  /** Values keep twelve digits. */
  private static Stream<BigDecimal> byFactors(Mapping range, boolean hasStep, Problems problems) {
    double from = range.get("from").real();
    double to = range.get("to").real();
    long size = (long) (Math.log(to / from) / Math.log(range.get("factor").real()) + 1e-9) + 1;
    checkArgument(!hasStep, "give a step or a factor, not both");
    checkArgument(from > 0, "a range by factors must start above 0");
    checkArgument(to >= from, BACKWARDS);
    checkArgument(problems.allowRange(size), TOO_LONG);
    BigDecimal first = new BigDecimal(range.get("from").text());
    BigDecimal factor = new BigDecimal(range.get("factor").text());
    return Stream.iterate(first, value -> value.multiply(factor, MathContext.DECIMAL128))
        .limit(size)
        .map(value -> value.round(new MathContext(12)));
  }

  @Override
  public Map<String, Object> schema() {
    List<Map<String, Object>> forms = new ArrayList<>(List.of(single.schema()));
    if (single.isNumeric()) {
      forms.add(ImmutableMap.of("$ref", "#/definitions/range"));
    }
    Map<String, Object> item = Shape.anyOf(List.copyOf(forms));
    forms.add(ImmutableMap.of("type", "array", "minItems", 1, "items", item));
    return Shape.anyOf(forms);
  }

  public static Map<String, Object> rangeSchema() {
    Map<String, Object> dotted = Shape.matching("^[-\\d._]+ ?\\.\\. ?[-\\d._]+$");
    Map<String, Object> shares = Shape.holding(List.of("from", "to"), "to", Shape.matching("%$"));
    return Shape.anyOf(List.of(dotted, RANGE.schema(), shares));
  }

  @Override
  public Set<String> keys() {
    return single.keys();
  }
}
