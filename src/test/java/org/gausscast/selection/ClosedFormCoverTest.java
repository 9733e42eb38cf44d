package org.gausscast.selection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.CoverVerification;
import org.gausscast.experiment.Experiment;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormCoverTest {
  private static final String CLOSED_FORM =
      "protocols: [{type: multi-root, cover: closed-form}], record: none";

  @TempDir Path folder;

  private void assertAllSucceed(String keys) {
    for (CellResult cell :
        Experiment.of(Fixtures.yaml(folder, "{" + keys + "}"))
            .onEachTrial(
                row -> {
                  if (row.measures().rounds() > 2) {
                    throw new AssertionError(row.toString());
                  }
                })
            .run()
            .cells()) {
      Summary summary = cell.protocol("multi-root");
      assertThat(summary.successes()).as("%s", cell.columns()).isEqualTo(summary.trials());
      assertThat(summary.stepsMax()).isLessThanOrEqualTo(2.0 * Integer.parseInt(cell.column("k")));
    }
  }

  private static String mixes(int least) {
    return IntStream.rangeClosed(least, 3)
        .boxed()
        .flatMap(
            all ->
                IntStream.rangeClosed(0, all)
                    .mapToObj(links -> "{nodes: %s, links: %s}".formatted(all - links, links)))
        .collect(joining(", ", "faults: [", "]"));
  }

  @Test
  void everyTripleOfNodesAndLinksSucceedsWithinTwiceKSteps() {
    assertAllSucceed(
        "trials: all, network: {k: 2..%s}, %s, %s"
            .formatted(Fixtures.size(3, 7), mixes(1), CLOSED_FORM));
  }

  /** The planner would fall back on a search, so the simulation alone cannot tell. */
  @Test
  void theRuleItselfAlwaysHasAnAnswer() {
    for (Cell cell :
        Fixtures.yaml(
                folder,
                "{trials: all, network: {k: 2..%s}, %s}".formatted(Fixtures.size(3, 7), mixes(0)))
            .cells()) {
      LongFunction<Trial> trials = cell.newTrialMaker();
      assertThat(
              LongStream.range(0, cell.trials())
                  .mapToObj(trials)
                  .filter(
                      trial ->
                          RootCover.byClosedForm(
                                  cell.topology(),
                                  trial.source(),
                                  trial.faults().nodes(),
                                  trial.faults().links(),
                                  2)
                              .isEmpty())
                  .limit(3)
                  .map(trial -> trial.faults().toList()))
          .as(cell.topology().title())
          .isEmpty();
    }
  }

  @Test
  void soDoesEveryTripleOfNodesFromEverySource() {
    for (int k = 2; k <= Fixtures.size(2, 6); k++) {
      for (int source = 0; source <= 2 * k * (k + 1); source++) {
        assertAllSucceed(
            "trials: all, network: {k: %s}, source: %s, faults: {nodes: 3}, %s"
                .formatted(k, source, CLOSED_FORM));
      }
    }
  }

  @Test
  void soDoRandomCasesOnG200InEveryMode() {
    assertAllSucceed(
        "trials: %s, network: {k: 200}, source: random, %s, %s"
            .formatted(
                Fixtures.size(64, 5000),
                mixes(3)
                    .replace("}", ", mode: [random, near-source, critical, close-pair, block]}"),
                CLOSED_FORM));
  }

  @Test
  void theDefaultTakesThePairWhereItsSearchNeedsMore() {
    assertAllSucceed(
        "trials: all, network: {k: 2..%s}, %s, protocols: [multi-root], record: none"
            .formatted(Fixtures.size(3, 5), mixes(3)));
  }

  @Test
  void theWorkedExampleHasItsSixCandidatesAndTakesTheNearestPair() {
    Gaussian network = new Gaussian(5);
    assertThat(ClosedFormCover.candidates(network, 0, 12, 27))
        .extracting(ClosedFormCover.Candidate::root)
        .containsExactly(31L, 47L, 46L, 59L, 58L, 35L);
    for (long source : LongStream.range(1, 61).filter(node -> node != 12 && node != 27).toArray()) {
      List<Long> roots = ClosedFormCover.roots(network, source, 0, 12, 27);
      List<Long> others = List.of(31L, 47L, 46L, 59L, 58L, 35L);
      long nearest =
          Sets.combinations(Set.copyOf(others), 2).stream()
              .filter(pair -> serve(5, source, List.of(0L, 12L, 27L), List.copyOf(pair)))
              .mapToLong(
                  pair ->
                      pair.stream()
                          .mapToLong(root -> network.distance(source, root))
                          .max()
                          .orElseThrow())
              .min()
              .orElseThrow();
      assertThat(network.distance(source, roots.get(1))).as("source %s", source).isEqualTo(nearest);
    }
  }

  private static boolean serve(int k, long source, List<Long> faults, List<Long> roots) {
    Topology network = new GaussianNetwork(k);
    BiPredicate<Long, Integer> reaches =
        (root, node) ->
            IntStream.iterate(node, at -> at >= 0, network.tree(root.intValue())::parent)
                .noneMatch(at -> faults.contains((long) at));
    return roots.stream().allMatch(root -> reaches.test(root, (int) source))
        && IntStream.range(0, network.nodes())
            .allMatch(
                node ->
                    faults.contains((long) node)
                        || roots.stream().anyMatch(root -> reaches.test(root, node)));
  }

  /**
   * Faults near each other and on each other's axes are the hard ones, and chance alone would never
   * draw them.
   */
  @ParameterizedTest
  @ValueSource(longs = {4, 9, 1_000_000_000})
  void randomCasesPassACheckByPolygons(long k) {
    Gaussian network = new Gaussian(k);
    SplittableRandom random = new SplittableRandom(k);
    LongSupplier coordinate =
        () ->
            (random.nextBoolean() ? random.nextLong(-k, k + 1) : random.nextInt(-2, 3) * k / 2)
                + random.nextInt(-2, 3);
    int pairs = 0;
    for (int round = 0; round < Fixtures.size(1500, 100_000); round++) {
      long[] nodes =
          LongStream.generate(() -> network.label(coordinate.getAsLong(), coordinate.getAsLong()))
              .distinct()
              .limit(4)
              .toArray();
      long[] dead = Arrays.copyOf(nodes, round % 2 == 0 ? 3 : random.nextInt(3));
      long[][] links =
          Arrays.stream(nodes, dead.length, 3)
              .mapToObj(end -> new long[] {end, network.add(end, k + random.nextInt(2))})
              .toArray(long[][]::new);
      List<Long> roots = ClosedFormCover.roots(network, nodes[3], dead, links);
      assertThat(new PolygonJudge(k, dead, links).accepts(nodes[3], roots))
          .as("%s, %s: %s", Longs.asList(nodes), Arrays.deepToString(links), roots)
          .isTrue();
      pairs += roots.size() - 1;
    }
    assertThat(pairs).isGreaterThan(100);
  }

  @Test
  void thatCheckAgreesWithFollowingTheTrees() {
    Random random = new Random(3);
    Multiset<Boolean> verdicts = HashMultiset.create();
    for (int round = 0; round < 3000; round++) {
      List<Long> nodes = random.longs(0, 41).distinct().limit(6).boxed().toList();
      boolean serves = serve(4, nodes.get(3), nodes.subList(0, 3), nodes.subList(4, 6));
      assertThat(
              new PolygonJudge(4, Longs.toArray(nodes.subList(0, 3)), new long[0][])
                  .accepts(nodes.get(3), nodes.subList(4, 6)))
          .as("%s", nodes)
          .isEqualTo(serves);
      verdicts.add(serves);
    }
    assertThat(List.of(verdicts.count(true), verdicts.count(false))).allMatch(count -> count > 500);
  }

  @Test
  void selectNamesThePairForAnyKAndDrawsWhatEachMisses() {
    assertThat(
            Cli.ok(
                    "select",
                    "--k",
                    1_000_000_000,
                    "--source",
                    "5,5",
                    "--fault",
                    "0,0",
                    "300000000,7",
                    "-41,600000001",
                    "--json")
                .out())
        .contains("covering_roots");
    Path picture = folder.resolve("roots.svg");
    assertThat(
            Cli.ok(
                    "select",
                    "--k",
                    5,
                    "--source",
                    1,
                    "--fault",
                    0,
                    12,
                    27,
                    "--cover",
                    "closed-form",
                    "--out",
                    picture)
                .out())
        .contains("by the closed form");
    assertThat(picture).content(UTF_8).contains("Missed from", "No node is missed from both");
  }

  @Test
  void onlyDistinctFaultsCountAndAFourthIsPointedOut() {
    Gaussian network = new Gaussian(5);
    assertThat(ClosedFormCover.roots(network, 1, new long[] {0, 12, 27, 27}, new long[][] {{0, 5}}))
        .isEqualTo(ClosedFormCover.roots(network, 1, 0, 12, 27));
    assertThatThrownBy(() -> ClosedFormCover.roots(network, 1, 0, 12, 27, 28))
        .hasMessageContaining("at most three");
    assertThat(
            Cli.onKeys(
                    "run",
                    folder,
                    "trials: 5, network: {k: 4}, faults: {nodes: [3, 4]}, " + CLOSED_FORM)
                .err())
        .contains("cover: in cell 1, there can be more than three");
  }

  @Test
  void verifyJudgesTriplesOfEitherKind() {
    CoverVerification found = CoverVerification.of(4);
    assertThat(found.failed()).isZero();
    assertThat(List.of(found.oneRoot(), found.twoRoots())).allMatch(count -> count > 500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ej:3", "torus:5x5", "{k: 3, tree: dimension-order}"})
  void otherNetworksRefuseItByName(String network) {
    Cli refused = Cli.onKeys("run", folder, "network: " + network + ", " + CLOSED_FORM);
    assertThat(refused.exit() + refused.err())
        .startsWith("2")
        .contains("protocols.multi-root: 'cover: closed-form' exists only")
        .hasLineCount(1);
  }
}
