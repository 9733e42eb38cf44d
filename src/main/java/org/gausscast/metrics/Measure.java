package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What one column of {@code summary.csv} means, for every output. {@link MeasureCatalogue} has them
 * all.
 *
 * @param label its heading, with {@code %s} for what is counted, such as "trials"
 * @param hasBounds whether the columns NAME_low and NAME_high go with it
 */
@API(status = INTERNAL)
public record Measure(
    String column, String label, Unit unit, Pooling pooling, boolean hasBounds, Getter getter) {
  /** Works a measure out, from a cell's totals or from the columns that come before it. */
  interface Getter {
    Estimate get(Totals totals, Map<String, Double> columns);
  }

  /** What a value counts, which decides how it is printed. */
  @API(status = INTERNAL)
  public enum Unit {
    SHARE,
    /** A share that may be very small. */
    PROBABILITY,

    /** A time, of which saturation leaves no steady value. */
    STEPS,
    MESSAGES,
    /** Whole, unless it has been pooled. */
    COUNT,
    /** Known to about one part in a hundred, whatever its size. */
    CAPACITY,
    AMOUNT
  }

  /** How its values in several cells make one. */
  @API(status = INTERNAL)
  public enum Pooling {
    SUM,
    LEAST,
    MOST,
    MEAN_OF_TRIALS,
    MEAN_OF_BROADCASTS,
    MEAN_OF_SUCCESSES,
    /** Only the cells' totals can give it. */
    FROM_TOTALS,
    NONE
  }

  /** A column has one meaning. Comparing all the components would also slow each start-up. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure measure && column.equals(measure.column);
  }

  @Override
  public int hashCode() {
    return column.hashCode();
  }

  /** Its column, less {@code _mean} or {@code _rate}. */
  public String name() {
    return column.endsWith("_mean") || column.endsWith("_rate")
        ? column.substring(0, column.lastIndexOf('_'))
        : column;
  }

  public String heading(String units) {
    return label.replace("%s", units);
  }

  /** Whether less of it is better. */
  public boolean isCost() {
    return unit == Unit.STEPS || unit == Unit.MESSAGES;
  }

  /** Its bounds, if it has any, as measures of their own. */
  public List<Measure> bounds() {
    return hasBounds ? List.of(bound("_low", "lower"), bound("_high", "upper")) : List.of();
  }

  public boolean timesPackets() {
    return column.startsWith("unicast_steps");
  }

  public boolean isBound() {
    return column.endsWith("_low") || column.endsWith("_high");
  }

  private Measure bound(String suffix, String side) {
    return new Measure(
        name() + suffix, label + " (" + side + " bound)", unit, Pooling.NONE, false, getter);
  }

  /** What is missing from the columns is NaN. */
  public Estimate in(Map<String, Double> columns) {
    return new Estimate(
        columns.getOrDefault(column, Double.NaN),
        hasBounds ? columns.getOrDefault(name() + "_low", Double.NaN) : Double.NaN,
        hasBounds ? columns.getOrDefault(name() + "_high", Double.NaN) : Double.NaN);
  }

  /** Of a measure that needs no other. */
  public double of(Totals totals) {
    return getter.get(totals, Map.of()).value();
  }

  void put(Estimate estimate, Map<String, Double> columns) {
    columns.put(column, estimate.value());
    if (hasBounds) {
      columns.put(name() + "_low", estimate.low());
      columns.put(name() + "_high", estimate.high());
    }
  }

  /** For people to read. No share passes for 0% or 100%, and no small value for 0. */
  public String format(double value) {
    if (Double.isNaN(value)) {
      return "-";
    }
    if (unit == Unit.SHARE) {
      return value == 0 || value == 1
          ? Decimals.percent(value)
          : Decimals.fixed(100 * value, places(100 * Math.min(value, 1 - value), 2)) + "%";
    }
    if (unit == Unit.PROBABILITY) {
      return value > 0.999 && value < 1
          ? Decimals.fixed(value, places(1 - value, 3))
          : Decimals.scientific(value, 3);
    }
    if (unit == Unit.CAPACITY) {
      return Decimals.fixed(value, places(value / 10, 3));
    }
    boolean whole = unit == Unit.COUNT && value == Math.rint(value);
    return Decimals.fixed(value, whole ? 0 : places(value, unit == Unit.MESSAGES ? 1 : 2));
  }

  /** At least {@code usual}, and enough to show two digits of {@code size}. */
  private static int places(double size, int usual) {
    return size <= 0 ? usual : Math.max(usual, (int) Math.ceil(1 - Math.log10(size) - 1e-6));
  }
}
