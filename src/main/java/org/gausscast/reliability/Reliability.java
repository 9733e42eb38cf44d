package org.gausscast.reliability;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.Study;
import org.gausscast.experiment.StudyPlan;
import org.gausscast.fault.BuiltInMode;
import org.gausscast.fault.FaultPlan;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Precision;
import org.gausscast.scenario.RouterKeys;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.Scope;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.Decimals;

/** Estimates each protocol's chance of failure in each cell, however small it is. */
@API(status = STABLE, since = "0.4.0")
public final class Reliability implements Study<FailureChance> {
  public static final long LEAST_BUDGET = 10_000;
  private static final double USUAL_PRECISION = 0.1;

  private static final Scope SCOPE =
      Scope.of(
              "faults.nodes faults.links faults.node_probability faults.link_probability faults.mode.type faults.radius "
                  + "protocols.* detection.type detection.delay links.delay links.loss links.ports links.occupancy event_limit")
          .and(RouterKeys.ALL);

  private final OptionalDouble precision;
  private final OptionalLong budget;

  /** To the scenario's {@code precision} for {@code failure} if that is a percentage, or 10%. */
  public Reliability() {
    this(OptionalDouble.empty(), OptionalLong.empty());
  }

  private Reliability(OptionalDouble precision, OptionalLong budget) {
    this.precision = precision;
    this.budget = budget;
  }

  /** One that goes on until the bounds are within this share of the value. */
  public Reliability withPrecision(double share) {
    checkArgument(share > 0 && share < 1, "the precision must be between 0 and 1");
    return new Reliability(OptionalDouble.of(share), budget);
  }

  /** One that stops after about this many broadcasts for each protocol on each network. */
  public Reliability withBudget(long broadcasts) {
    checkArgument(broadcasts >= LEAST_BUDGET, "the budget must be at least %s", LEAST_BUDGET);
    return new Reliability(precision, OptionalLong.of(broadcasts));
  }

  /** The share that it aims at for a scenario. */
  @API(status = INTERNAL)
  public double precision(Scenario scenario) {
    return precision.orElse(
        scenario.precision().share(MeasureCatalogue.FAILURE).orElse(USUAL_PRECISION));
  }

  @API(status = INTERNAL)
  @Override
  public String command() {
    return "reliability";
  }

  /** The search decides how many trials it needs. */
  @API(status = INTERNAL)
  @Override
  public Mapping adapted(Mapping keys) {
    return keys.with("trials", Values.of(1, Origin.DEFAULT));
  }

  @API(status = INTERNAL)
  @Override
  public Scope scope(Scenario scenario) {
    if (precision.isPresent() || scenario.precision().share(MeasureCatalogue.FAILURE).isEmpty()) {
      return SCOPE.ignoring(List.of("trials", "precision", "record"));
    }
    return SCOPE
        .and("precision precision.failure")
        .ignoring(
            Stream.concat(
                    Stream.of("trials", "record"),
                    Precision.keys().stream().filter(key -> !key.equals("precision.failure")))
                .toList());
  }

  @API(status = INTERNAL)
  @Override
  public StudyPlan<?, FailureChance> plan(Scenario scenario) {
    scenario.cells().forEach(Reliability::check);
    List<Search<List<FailureChance>>> searches = new ArrayList<>();
    // Cells that differ only in the count or the probability share their searches.
    Function<Cell, List<?>> kind =
        cell -> List.of(cell.setting(), cell.protocols(), cell.seed(), FaultSets.elements(cell));
    for (List<Cell> cells :
        Multimaps.asMap(Multimaps.index(scenario.cells(), kind::apply)).values()) {
      Cell model = cells.get(0);
      // By default a large network gets fewer broadcasts, since each takes longer.
      long most =
          budget.orElse(
              Longs.constrainToRange(
                  40_000_000_000L / model.topology().nodes(), 2_000_000, 10_000_000));
      for (int p = 0; p < model.protocols().size(); p++) {
        int protocol = p;
        Function<Search.Units, List<FailureChance>> steps =
            units -> new FailureSearch(cells, protocol, precision(scenario), most, units).run();
        searches.add(new Search<>(FaultSets.widest(model), p, (double) most, steps));
      }
    }
    String aim = Decimals.plain(precision(scenario));
    String limit = budget.isEmpty() ? "auto" : "" + budget.getAsLong();
    Comparator<FailureChance> byCell = Comparator.comparingInt(row -> row.cell().index());
    return new StudyPlan<>(
        ImmutableMap.of("precision", aim, "budget", limit),
        searches,
        found -> found.stream().flatMap(List::stream).sorted(byCell).toList());
  }

  private static void check(Cell cell) {
    FaultPlan.Placed placed = (FaultPlan.Placed) cell.faults();
    if (!placed.mode().equals(BuiltInMode.RANDOM)) {
      throw cell.refusal(
          "faults.mode",
          "reliability needs every set of faults to be as likely as any other of its size, as in the mode random; for '%s' use run or worst"
              .formatted(placed.modeName()));
    }
  }
}
