package org.gausscast.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest {
  private static Measures measures(int reach, double steps) {
    return new Measures(0, 100, reach, steps, 0, 1, 3_000_000_000L * reach, 0, 0, 0);
  }

  /** P(X ≤ x) for a binomial, term by term from the nearer end. */
  private static double binomialCdf(long x, long n, double p) {
    if (x > n / 2) {
      return 1 - binomialCdf(n - x - 1, n, 1 - p);
    }
    double logTerm = (double) n * Math.log1p(-p);
    double sum = 0;
    for (long i = 0; i <= x; i++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log((double) (n - i) / (double) (i + 1) * p / (1 - p));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3",
    "5, 10",
    "0, 1000",
    "1000, 1000",
    "38, 1000",
    "999, 1000",
    "1, 1000000",
    "999997, 1000000",
    "323000, 1000000",
    "200000, 1000000000",
    "7, 100000000000",
    "9999999990, 10000000000",
    "5000000, 10000000"
  })
  void successBoundsLeaveTwoAndAHalfPercentInEachTail(long successes, long trials) {
    Estimate estimate = Estimate.proportion(successes, trials);
    if (successes > 0) {
      assertThat(1 - binomialCdf(successes - 1, trials, estimate.low()))
          .isCloseTo(0.025, within(2e-5));
    } else {
      assertThat(estimate.low()).isZero();
    }
    if (successes < trials) {
      assertThat(binomialCdf(successes, trials, estimate.high())).isCloseTo(0.025, within(2e-5));
    } else {
      assertThat(estimate.high()).isOne();
    }
  }

  /** The quantiles are those of any table of Student's t. */
  @ParameterizedTest
  @CsvSource({
    "2, 12.706205",
    "3, 4.302653",
    "11, 2.228139",
    "1001, 1.962339",
    "50000000000, 1.959964"
  })
  void meanBoundsAreStudents(long trials, double t) {
    assertThat(Estimate.mean(10, (double) trials, trials).high()).isCloseTo(10 + t, within(1e-5));
  }

  @Test
  void summarisesByHand() {
    Totals totals = new Totals();
    totals.add(0, measures(100, 9.5));
    assertThat(totals.summarise(false).steps().low()).isNaN();
    totals.add(1, measures(96, 1));
    totals.add(2, measures(96, 2));
    totals.add(3, measures(96, 2));
    Summary summary = totals.summarise(false);
    assertThat(summary.reach().value()).isEqualTo(97);
    assertThat(summary.reach().high()).isBetween(97.0, 100.0);
    assertThat(summary.successSteps().value()).isEqualTo(9.5);
    assertThat(summary.stepPercentiles()).isEqualTo(new Percentiles(2, 9.5, 9.5));
    assertThat(summary.messages().high()).isCloseTo(3e9 * (97 + 3.182446), within(1e4));
    assertThat(List.of(summary.successes(), summary.worstTrial(), (long) summary.reachMin()))
        .containsExactly(1L, 2L, 96L);
    assertThat(List.of(summary.stepsMax(), summary.coverageMean())).containsExactly(9.5, 0.97);
    assertThat(totals.summarise(true).steps()).isEqualTo(new Estimate(3.625, 3.625, 3.625));
  }

  @Test
  void anyGroupingGivesTheSameSummary() throws IOException {
    Random random = new Random(5);
    Totals whole = new Totals();
    List<Totals> parts = Stream.generate(Totals::new).limit(7).toList();
    for (int trial = 0; trial < 5000; trial++) {
      Measures measures = measures(90 + random.nextInt(11), 4e12 * random.nextDouble());
      whole.add(trial, measures);
      parts.get(random.nextInt(7)).add(trial, measures);
    }
    Totals merged = new Totals();
    for (Totals part : parts) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      part.writeTo(new DataOutputStream(bytes));
      merged.mergeFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }
    assertThat(merged.summarise(false)).isEqualTo(whole.summarise(false));
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "3, 10", "10, 10", "1, 1", "999, 1000", "38, 100000"})
  void onTwoValuesTheBoundsOnAMeanAreClopperPearsons(long ones, long trials) {
    double rate = (double) ones / (double) trials;
    Estimate bounded = Estimate.bounded(rate, rate * (1 - rate), trials, 0, 1);
    assertThat(bounded.low()).isCloseTo(Estimate.proportion(ones, trials).low(), within(1e-9));
    assertThat(bounded.high()).isCloseTo(Estimate.proportion(ones, trials).high(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 1_000_000_000, 100_000_000_000L})
  void withManyTrialsTheyMeetStudents(long trials) {
    for (double mean : new double[] {40_000, 80_267}) {
      Estimate bounded = Estimate.bounded(mean, 9e6, trials, 1, 80_400);
      double margin = Estimate.mean(mean, 9e6, trials).high() - mean;
      assertThat(bounded.high() - mean).isCloseTo(margin, withinPercentage(3));
      assertThat(mean - bounded.low()).isCloseTo(margin, withinPercentage(3));
    }
  }

  @Test
  void percentilesAreExactForWholeStepsAndOtherwiseWithinATenthOfAPercent() {
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      boolean whole = round % 2 == 0;
      double scale = Math.pow(10, random.nextInt(8));
      double[] steps =
          random
              .doubles(1 + random.nextInt(300))
              .map(u -> whole ? Math.floor(u * scale) : 0.01 + u * scale)
              .sorted()
              .toArray();
      Totals totals = new Totals();
      Arrays.stream(steps).forEach(time -> totals.add(0, measures(100, time)));
      Percentiles found = totals.summarise(false).stepPercentiles();
      Map.of(50, found.p50(), 90, found.p90(), 99, found.p99())
          .forEach(
              (percent, value) -> {
                double expected = steps[(percent * steps.length + 99) / 100 - 1];
                assertThat(value).isCloseTo(expected, within(whole ? 0 : expected / 1000));
              });
    }
  }

  @Test
  void aSumThatIsUnknownIsPassedOverAndOneThatIsMissingStaysEmpty() throws IOException {
    NamedSums later = new NamedSums();
    later.moments("invented", 1).add(3);
    later.moments("rounds", 1).add(7);
    later.histogram("also_invented", 1).add(2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    later.writeTo(new DataOutputStream(bytes));
    NamedSums now = new NamedSums();
    Moments rounds = now.moments("rounds", 1);
    Moments absent = now.moments("absent", 1);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    now.mergeFrom(in);
    assertThat(in.available()).isZero();
    assertThat(rounds.mean()).isEqualTo(7);
    assertThat(absent.mean()).isNaN();
  }
}
