package org.gausscast.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.yaml.Field;
import org.gausscast.scenario.yaml.MapShape;
import org.gausscast.scenario.yaml.NumberShape;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.ShareShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;

/**
 * How tight a cell's intervals must be for it to stop early.
 *
 * @param goals none if every cell runs all its trials
 */
@API(status = INTERNAL)
public record Precision(List<Goal> goals, boolean hasTraffic) {
  public static final Precision NONE = new Precision(List.of(), false);

  private static final List<Measure> MEASURES =
      MeasureCatalogue.ALL.stream().filter(Measure::hasBounds).toList();

  /** The most for half an interval's width, as it is or as a share of the value. */
  record Goal(Measure measure, double most, boolean isRelative) {
    boolean allows(Estimate estimate) {
      return (estimate.high() - estimate.low()) / 2 <= most * (isRelative ? estimate.value() : 1);
    }

    boolean implies(Goal other) {
      return measure.equals(other.measure) && isRelative == other.isRelative && most <= other.most;
    }
  }

  static Shape shape() {
    Shape goal = new ShareShape(NumberShape.real(1e-12, 1e12));
    String help = "Half its interval's width: a number, or a percentage of the value.";
    List<Field> fields =
        MEASURES.stream().map(each -> Field.optional(each.name(), goal, help)).toList();
    return new MapShape(fields, Map.of());
  }

  /** All the dotted keys under {@code precision}. */
  public static List<String> keys() {
    return Lists.transform(MEASURES, measure -> "precision." + measure.name());
  }

  /** A measure's goal, if it is a share of the value that is less than all of it. */
  public OptionalDouble share(Measure measure) {
    return goals.stream()
        .filter(goal -> goal.measure.equals(measure) && goal.isRelative && goal.most < 1)
        .mapToDouble(Goal::most)
        .findAny();
  }

  static Precision of(Mapping scenario, Problems problems) {
    if (!(scenario.find("precision") instanceof Mapping given)) {
      return NONE;
    }
    boolean hasTraffic = scenario.has("traffic");
    List<Goal> goals = new ArrayList<>();
    for (Measure measure : MEASURES) {
      Value most = given.find(measure.name());
      if (most != null) {
        boolean isRelative = ShareShape.isPercentage(most);
        goals.add(
            new Goal(measure, Double.parseDouble(most.text().replace("%", "e-2")), isRelative));
        String key = "precision." + measure.name();
        if (most.text().equals("0%")) {
          problems.add(most.at(), key, "must be above 0%");
        } else if (measure.timesPackets() && !hasTraffic) {
          problems.add(most.at(), key, "there is no unicast to measure");
        }
      }
    }
    if (scenario.get("trials").text().equals("all")) {
      problems.add(
          given.at(),
          "precision",
          "cannot be combined with 'trials: all', whose first placements are no fair sample; give the most trials as a number");
    } else if (goals.isEmpty() && problems.count() == 0) {
      problems.add(given.at(), "precision", "needs a measure, as in {success: 0.005}");
    }
    return new Precision(goals, hasTraffic);
  }

  /**
   * The first count of trials after {@code trials} at which it is checked. Each is a quarter more
   * than the last.
   */
  public long nextCheck(long trials) {
    // Whole words suit the bit-parallel engine, and under traffic each trial is long.
    long unit = hasTraffic ? 1 : Long.SIZE;
    long check = goals.isEmpty() ? Long.MAX_VALUE : hasTraffic ? 10 : 128;
    while (check <= trials) {
      check += LongMath.divide(check, 4 * unit, RoundingMode.CEILING) * unit;
    }
    return check;
  }

  /** An interval with no width only shows that nothing has varied yet. */
  public boolean stops(Summary summary) {
    return isMetBy(summary)
        && goals.stream().noneMatch(goal -> summary.estimate(goal.measure).isExact());
  }

  public boolean isMetBy(Summary summary) {
    return goals.stream().allMatch(goal -> goal.allows(summary.estimate(goal.measure)));
  }

  /** Whether it surely stops no cell sooner than another does. */
  public boolean stopsNoSoonerThan(Precision other) {
    Predicate<Goal> isImplied = theirs -> goals.stream().anyMatch(own -> own.implies(theirs));
    return goals.isEmpty() || (!other.goals.isEmpty() && other.goals.stream().allMatch(isImplied));
  }
}
