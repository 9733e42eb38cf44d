package org.gausscast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.gausscast.testing.Search;
import org.gausscast.topology.Point;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The baseline against an enumeration that uses coordinates and nothing of the product. */
class BaselineTest {
  private record Expected(long placements, double success, double reach, double deviation) {}

  private static Expected enumerate(int k, String mode, int faults) {
    long n = 2L * k * k + 2L * k + 1;
    List<Point> nodes = Search.diamond(k).stream().filter(p -> p.x() != 0 || p.y() != 0).toList();
    Map<Point, BitSet> below = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      for (Point up = nodes.get(i);
          up.x() != 0 || up.y() != 0;
          up = Search.pinwheelParent(up.x(), up.y())) {
        below.computeIfAbsent(up, unused -> new BitSet()).set(i);
      }
    }
    Predicate<Point> inPool =
        p ->
            !(mode.equals("near-source") && Math.abs(p.x()) + Math.abs(p.y()) > 2)
                && !(mode.equals("critical")
                    && (p.x() * p.y() != 0 || Math.abs(p.x() + p.y()) == k));
    List<Long> reaches = new ArrayList<>();
    for (Set<Point> placement :
        Sets.combinations(nodes.stream().filter(inPool).collect(Collectors.toSet()), faults)) {
      long[] labels = placement.stream().mapToLong(p -> k * p.x() + (k + 1) * p.y()).toArray();
      long gap = Math.floorMod(labels[0] - labels[faults - 1], n);
      if (!mode.equals("close-pair")
          || faults == 1
          || List.of((long) k, k + 1L).contains(Math.min(gap, n - gap))) {
        BitSet lost = new BitSet();
        placement.forEach(fault -> lost.or(below.get(fault)));
        reaches.add(n - lost.cardinality());
      }
    }
    double mean = reaches.stream().mapToLong(r -> r).average().orElseThrow();
    return new Expected(
        reaches.size(),
        (double) Collections.frequency(reaches, n - faults) / reaches.size(),
        mean,
        Math.sqrt(
            reaches.stream()
                .mapToDouble(r -> Math.pow((double) r - mean, 2))
                .average()
                .orElseThrow()));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 10})
  void enumerationIsExactAndSamplingAgreesWithinItsError(int k) {
    ScenarioBuilder builder =
        Scenario.builder()
            .gaussian(k)
            .nodeFaults(1, 2)
            .modes("random", "near-source", "critical", "close-pair")
            .protocols("baseline");
    List<CellResult> sampled = Experiment.of(builder.trials(4000).build()).run().cells();
    List<CellResult> listed =
        Experiment.of(builder.allPlacements().build()).engine(Engine.EVENT).run().cells();
    assertThat(listed).hasSize(8);
    for (int i = 0; i < listed.size(); i++) {
      Expected expected =
          enumerate(
              k,
              listed.get(i).column("mode"),
              Integer.parseInt(listed.get(i).column("node_faults")));
      Summary exact = listed.get(i).protocol("baseline");
      assertThat(exact.trials()).isEqualTo(expected.placements);
      assertThat(exact.success())
          .isEqualTo(new Estimate(expected.success, expected.success, expected.success));
      assertThat(exact.reach().value()).isCloseTo(expected.reach, within(1e-9));
      Summary sample = sampled.get(i).protocol("baseline");
      assertThat(sample.reach().value())
          .isCloseTo(expected.reach, within(4 * expected.deviation / Math.sqrt(4000)));
      assertThat(sample.success().value())
          .isCloseTo(
              expected.success,
              within(4 * Math.sqrt(expected.success * (1 - expected.success) / 4000)));
    }
  }
}
