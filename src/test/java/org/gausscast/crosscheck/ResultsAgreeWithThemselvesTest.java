package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.RunListener;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Sweeps;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.testing.DrawnScenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.gausscast.traffic.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One answer by two ways that must not differ. */
class ResultsAgreeWithThemselvesTest {
  @TempDir Path folder;

  private DrawnScenario draw(long seed) {
    return DrawnScenario.of(seed, 8 + Math.floorMod(seed, 17), folder)
        .untilAccepted(scenario -> scenario)
        .scenario();
  }

  /** The factors are powers of two, so that equal times stay equal. */
  @Test
  void theUnitOfTimeChangesOnlyTheTimes() {
    for (long seed : Seeds.of(30)) {
      DrawnScenario drawn = draw(seed).without("links.ports", "precision");
      double factor = seed % 3 == 0 ? 1 / 8.0 : seed % 3 == 1 ? 64 : 2048;
      Optional<Traffic> traffic = drawn.load().cells().get(0).traffic();
      if (traffic.isPresent()) {
        Traffic scaled = drawn.scaled(factor).load().cells().get(0).traffic().orElseThrow();
        // An automatic window is rounded to whole steps.
        assertThat(scaled.lastArrival())
            .as("%s", drawn)
            .isCloseTo(factor * traffic.get().lastArrival(), withinPercentage(1));
        drawn =
            drawn
                .with("traffic.warm_up", Math.min(200, traffic.get().warmUp()))
                .with("traffic.duration", Math.min(240, traffic.get().duration()));
      }
      CellResult first = Experiment.of(drawn.load()).run().cells().get(0);
      CellResult second = Experiment.of(drawn.scaled(factor).load()).run().cells().get(0);
      for (Measure measure : MeasureCatalogue.BY_COLUMN.values()) {
        double unit =
            measure.unit() == Measure.Unit.STEPS || measure.column().matches("warm_up|duration")
                ? factor
                : measure.column().matches("rate|.*throughput") ? 1 / factor : 1;
        for (String protocol : first.protocols().keySet()) {
          double value = first.estimate(measure, protocol).value();
          // Percentiles keep four digits.
          assertThat(second.estimate(measure, protocol).value() / unit)
              .as("%s of %s in %s: %s", measure.column(), protocol, seed, drawn)
              .isCloseTo(value, within(Double.isNaN(value) ? 1 : 1e-4 + 2e-3 * Math.abs(value)));
        }
      }
    }
  }

  @Test
  void aTableOfSeveralFoldersHasEachFoldersOwnRowsAndKeys() throws IOException {
    for (long seed : Seeds.of(5)) {
      DrawnScenario first =
          draw(seed)
              .without("traffic", "precision")
              .with("trials", 5)
              .with("links.loss", "[0, 0.125]");
      DrawnScenario second =
          draw(-seed)
              .without("traffic", "precision")
              .with("trials", 5)
              .with("seed", "[1, 2]")
              .with("detection", "[{type: known, delay: 1}, {type: reported, delay: 1}]")
              .with("links.delay", "{distribution: exponential, mean: [1, 2]}");
      Map<String, Scenario> runs = new LinkedHashMap<>();
      for (long own : new long[] {seed, -seed}) {
        draw(own);
        Scenario scenario = (own > 0 ? first : second).load();
        Experiment.of(scenario)
            .overwrite(true)
            .runInto(folder.resolve("run" + runs.size()), done -> {});
        runs.put("run" + runs.size(), scenario);
      }
      Slice both =
          Slice.of(
              runs.keySet().stream().map(name -> ResultFolder.open(folder.resolve(name))).toList());
      for (CellResult cell : both.cells()) {
        Cell own = runs.get(cell.column("run")).cells().get(cell.facts().number());
        Map<String, String> truth = new HashMap<>();
        own.keys()
            .entries()
            .forEach(
                entry ->
                    Sweeps.collect(entry.value(), entry.key(), cell.columns().keySet(), truth));
        truth
            .keySet()
            .removeIf(
                key ->
                    key.matches("faults.(nodes|links)")
                        && own.keys().get("faults") instanceof Value.Mapping faults
                        && faults.has(key.substring(7, 11) + "_probability"));
        assertThat(
                Maps.filterEntries(
                    cell.columns(),
                    column ->
                        column.getKey().matches("seed|.*\\..*") && !column.getValue().isEmpty()))
            .as("%s", seed)
            .isEqualTo(truth);
      }
      List<String> apart = new ArrayList<>();
      for (String run : runs.keySet()) {
        apart.addAll(figures(folder.resolve(run)));
      }
      assertThat(figures(folder.resolve("run0"), folder.resolve("run1")))
          .as("%s", seed)
          .isEqualTo(apart);
    }
  }

  private List<String> figures(Path... folders) throws IOException {
    Cli.ok(
        Stream.concat(Stream.of("table", "--out", folder.resolve("t.csv")), Arrays.stream(folders))
            .toArray());
    return Lists.transform(
        Fixtures.csv(folder.resolve("t.csv")),
        row ->
            Maps.filterKeys(row, key -> key.matches("protocol|success|reach|steps|messages"))
                .toString());
  }

  @Test
  void anExtendedRunIsAFreshOne() throws IOException {
    for (long seed : Seeds.of(8)) {
      DrawnScenario drawn = draw(seed);
      List<DrawnScenario> larger =
          List.of(
              drawn.with("trials", drawn.keys.get("trials").getAsInt() + 3),
              drawn.with("seed", "[-1, " + drawn.keys.get("seed") + "]"),
              drawn.with("network", "[" + drawn.keys.get("network") + ", 'torus:6x5']"));
      Scenario extended;
      try {
        extended = larger.get((int) (seed % 3)).load();
      } catch (BadInputException misfitOnTheTorus) {
        extended = larger.get(0).load();
      }
      List<String> notices = new ArrayList<>();
      RunListener listener =
          new RunListener() {
            @Override
            public void notice(String message) {
              notices.add(message);
            }
          };
      Experiment.of(drawn.load()).overwrite(true).runInto(folder.resolve("grown"), done -> {});
      Experiment.of(extended).listener(listener).runInto(folder.resolve("grown"), done -> {});
      Experiment.of(extended).overwrite(true).runInto(folder.resolve("fresh"), done -> {});
      assertThat(notices)
          .as("%s: %s", seed, drawn)
          .anyMatch(notice -> notice.startsWith("Keeping"));
      Fixtures.assertSameCsvFiles(folder.resolve("grown"), folder.resolve("fresh"));
    }
  }
}
