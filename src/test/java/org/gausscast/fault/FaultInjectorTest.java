package org.gausscast.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Options;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import umontreal.ssj.probdist.ChiSquareDist;

class FaultInjectorTest {
  private static FaultInjector injector(
      Topology topology, int source, FaultMode mode, int nodes, int links) {
    return new FaultInjector(
        topology,
        source,
        new FaultPlan.Placed(mode, Options.NONE, nodes, links, 2, new TimeLaw.Constant(0)),
        1);
  }

  private static Set<Long> keys(Trial trial) {
    return IntStream.range(0, trial.faults().size())
        .mapToObj(i -> trial.faults().get(i).key())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Each placement that the model allows, by trying every subset. A node is a link to itself. */
  private static Set<String> allowed(
      Topology topology, int source, FaultMode mode, boolean links, int count) {
    int[] distances = Search.distances(topology, source);
    Tree tree = topology.tree(source);
    LongPredicate forks =
        node ->
            node != source
                && IntStream.range(0, topology.nodes()).filter(n -> tree.parent(n) == node).count()
                    >= 2;
    List<Long> all =
        links
            ? LongStream.range(0, topology.links()).map(topology::link).boxed().toList()
            : IntStream.range(0, topology.nodes())
                .filter(n -> n != source)
                .mapToObj(n -> Link.of(n, n))
                .toList();
    List<Long> pool = all;
    if (mode.equals(BuiltInMode.CRITICAL)) {
      pool =
          all.stream()
              .filter(
                  key ->
                      forks.test(links ? tree.childEnd(key) : Link.low(key))
                          && (!links || tree.childEnd(key) >= 0))
              .toList();
    }
    for (int radius = 2;
        mode.equals(BuiltInMode.NEAR_SOURCE) && (radius == 2 || pool.size() < count);
        radius++) {
      int within = radius;
      pool =
          all.stream()
              .filter(
                  key -> Math.max(distances[Link.low(key)], distances[Link.high(key)]) <= within)
              .toList();
    }
    return Sets.combinations(Set.copyOf(pool), count).stream()
        .filter(set -> !mode.equals(BuiltInMode.CLOSE_PAIR) || isConnected(topology, set, links))
        .map(set -> new TreeSet<>(set).toString())
        .collect(Collectors.toSet());
  }

  private static boolean isConnected(Topology topology, Set<Long> members, boolean links) {
    Set<Long> joined = new HashSet<>(Set.of(members.iterator().next()));
    for (int pass = 0; pass < members.size(); pass++) {
      for (long a : members) {
        if (joined.stream()
            .anyMatch(
                b ->
                    links
                        ? IntStream.of(Link.low(a), Link.high(a), Link.low(b), Link.high(b))
                                .distinct()
                                .count()
                            < 4
                        : topology.portTo(Link.low(a), Link.low(b)) >= 0)) {
          joined.add(a);
        }
      }
    }
    return joined.size() == members.size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:3", "eisenstein-jacobi:2", "torus:5x4", "mesh:5x4"})
  void listsAndDrawsExactlyThePlacementsOfEachMode(String spec) {
    Topology topology = Fixtures.network(spec);
    for (FaultMode mode :
        Iterables.filter(BuiltInMode.ALL, listed -> !listed.equals(BuiltInMode.BLOCK))) {
      for (int shape = 0; shape < 6; shape++) {
        boolean links = shape >= 3;
        int count = 1 + shape % 3;
        Set<String> allowed = allowed(topology, 7, mode, links, count);
        FaultInjector injector = injector(topology, 7, mode, links ? 0 : count, links ? count : 0);
        List<String> listed =
            LongStream.range(0, injector.placements())
                .mapToObj(i -> keys(injector.enumerate(i)).toString())
                .toList();
        assertThat(listed.size()).as("%s, shape %d", mode.name(), shape).isEqualTo(allowed.size());
        assertThat(Set.copyOf(listed).equals(allowed))
            .as("%s, shape %d", mode.name(), shape)
            .isTrue();

        int draws = count < 3 ? 15 * allowed.size() : 500;
        Map<String, Long> drawn =
            LongStream.range(0, draws)
                .mapToObj(i -> keys(injector.sample(i)).toString())
                .collect(Collectors.groupingBy(set -> set, Collectors.counting()));
        assertThat(allowed.containsAll(drawn.keySet())).isTrue();
        if (count < 3 && injector.isUniform()) {
          double chiSquare =
              allowed.stream()
                  .mapToDouble(set -> Math.pow(drawn.getOrDefault(set, 0L) - 15.0, 2) / 15)
                  .sum();
          assertThat(chiSquare)
              .as("%s, shape %d", mode.name(), shape)
              .isLessThan(ChiSquareDist.inverseF(allowed.size() - 1, 0.99999));
        }
      }
    }
  }

  @Test
  void theRadiusGrowsUntilTheCountFits() {
    GaussianNetwork network = new GaussianNetwork(6);
    int[] distances = Search.gaussian(6);
    FaultInjector injector = injector(network, 0, BuiltInMode.NEAR_SOURCE, 13, 0);
    assertThat(
            LongStream.range(0, 50)
                .mapToObj(injector::sample)
                .flatMapToInt(trial -> Arrays.stream(trial.faults().nodes()))
                .distinct()
                .map(n -> distances[n]))
        .hasSize(24)
        .containsOnly(1, 2, 3);
  }

  @Test
  void manyFaultsAreDistinctAndSpareARandomSource() {
    FaultInjector injector =
        injector(new GaussianNetwork(5), FaultInjector.RANDOM_SOURCE, BuiltInMode.RANDOM, 59, 100);
    Set<Integer> sources = new HashSet<>();
    for (int i = 0; i < 600; i++) {
      Trial trial = injector.sample(i);
      assertThat(keys(trial)).hasSize(159).doesNotContain(Link.of(trial.source(), trial.source()));
      sources.add(trial.source());
    }
    assertThat(sources).hasSize(61);
  }

  @Test
  void mixedPlacementsAreTheProduct() {
    FaultInjector injector = injector(new GaussianNetwork(2), 0, BuiltInMode.RANDOM, 2, 1);
    assertThat(
            LongStream.range(0, injector.placements())
                .mapToObj(i -> keys(injector.enumerate(i)).toString())
                .distinct())
        .hasSize(66 * 26);
  }
}
