package org.gausscast.selection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.selection.ClosedFormCover.Candidate;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the proof in proof/, and holds its encoding of the rule to {@link ClosedFormCover}. */
class ProofTest {
  /**
   * For each candidate in turn, the fault that its root starts from and the one that it leaves out.
   */
  private static final List<Integer> FIRST = List.of(0, 1, 1, 2, 2, 0);

  private static final List<Integer> THIRD = List.of(2, 2, 0, 0, 1, 1);

  private static String read(String name) throws IOException {
    return Files.readString(Path.of("proof", name));
  }

  private static String solve(String script) {
    try (Context context = new Context()) {
      return Native.evalSmtlib2String(context.nCtx(), script);
    }
  }

  /** The claims that did not come out as they should. */
  private static List<String> wrongAnswers(String rule, String claims) {
    List<List<String>> answers = Lists.partition(solve(rule + claims).lines().toList(), 2);
    assertThat(answers).hasSize(claims.split("check-sat", -1).length - 1);
    return answers.stream()
        .filter(pair -> !pair.get(1).equals(pair.get(0).startsWith("false: ") ? "sat" : "unsat"))
        .map(pair -> pair.get(0))
        .toList();
  }

  @Test
  void theLemmasAndTheTheoremAreProvedAndTheFalseClaimsRefuted() throws IOException {
    assertThat(read("claims.smt2")).contains("\"theorem: ", "\"false: ");
    assertThat(wrongAnswers(read("rule.smt2"), read("claims.smt2"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theEncodingIsTheJavaCodeOnEveryTriple(int k) throws IOException {
    assertThat(disagreements(read("rule.smt2"), k)).isEmpty();
  }

  private static String number(long value) {
    return value < 0 ? "(- " + -value + ")" : "" + value;
  }

  private static String point(Point point) {
    return "(pt %s %s)".formatted(number(point.x()), number(point.y()));
  }

  /** Each triple must meet the encoding, and only with the values that Java gives it. */
  private static List<String> disagreements(String rule, int k) {
    Gaussian network = new Gaussian(k);
    StringBuilder script =
        new StringBuilder(rule).append("(assert (and (= k %s) three-faults))".formatted(k));
    List<String> triples = new ArrayList<>();
    for (long b = 1; b < network.nodes(); b++) {
      for (long c = 1; c < network.nodes(); c++) {
        if (b != c) {
          triples.add(List.of(0, b, c).toString());
          script.append(
              "(push) (assert (and (same ab %s) (same ac %s))) (check-sat) (assert (not (and %s))) (check-sat) (pop)"
                  .formatted(
                      point(network.point(b)), point(network.point(c)), facts(network, 0, b, c)));
        }
      }
    }
    List<List<String>> answers = Lists.partition(solve(script.toString()).lines().toList(), 2);
    assertThat(answers).hasSameSizeAs(triples);
    return IntStream.range(0, triples.size())
        .filter(i -> !answers.get(i).equals(List.of("sat", "unsat")))
        .mapToObj(triples::get)
        .toList();
  }

  /** What Java says of each candidate's root and subtree, of each pair, and of one place. */
  private static String facts(Gaussian network, long... faults) {
    List<Candidate> candidates = ClosedFormCover.candidates(network, faults);
    List<Subtree> subtrees =
        IntStream.range(0, 6)
            .mapToObj(
                i -> Subtree.of(network, candidates.get(i).root(), faults[THIRD.get(i)], true))
            .toList();
    Point place = network.point((7 * faults[1] + faults[2]) % network.nodes());
    StringBuilder facts = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      Subtree subtree = subtrees.get(i);
      assertThat(candidates.get(i).missed())
          .isEqualTo(subtree.depth() == 0 ? List.of() : List.of(subtree));
      Point root = network.point(network.subtract(candidates.get(i).root(), faults[FIRST.get(i)]));
      facts.append(
          "(same (root-of r%s) %s) (same f%1$s %s) (= (depth f%1$s) %s) (= (holds f%1$s (minus %s f%1$s)) %s)"
              .formatted(
                  i + 1,
                  point(root),
                  point(subtree.seen()),
                  subtree.depth(),
                  point(place),
                  subtree.holds(place)));
      for (int j = i + 1; j < 6; j++) {
        facts.append(
            "(= p%s%s %s)".formatted(i + 1, j + 1, subtree.passes(subtrees.get(j), network)));
      }
    }
    return facts.toString();
  }

  /**
   * Shortcuts that look harmless: only the nearest copy, boxes for triangles, and another closed
   * form.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(parted-by-v f g (plus d u))|true",
        "(parts f g d 1 1)|false",
        "(- (+ k (y d)) h)|(- (+ k (x d)) h)"
      })
  void breakingTheRuleInTheProofIsNoticed(String right, String wrong) throws IOException {
    String broken = read("rule.smt2").replace(right, wrong);
    String claims = read("claims.smt2");
    String lemmas = claims.substring(0, claims.indexOf("; ---- The theorem"));
    assertThat(wrongAnswers(broken, lemmas).isEmpty() && disagreements(broken, 3).isEmpty())
        .isFalse();
  }
}
