package org.gausscast.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarQueueTest {
  private record Message(double time, long number) {}

  /** Delays from far under a day to years, ties, and times bunched too tightly for the slots. */
  @ParameterizedTest
  @CsvSource({"0.5, 1, 1e9", "0, 50, 4", "0, 20000, 1", "1.5, 1e-7, 1e12"})
  void deliversByTimeAndThenInTheOrderSent(double least, double spread, double grain) {
    Random random = new Random(1);
    CalendarQueue calendar = new CalendarQueue(1);
    PriorityQueue<Message> expected =
        new PriorityQueue<>(
            Comparator.comparingDouble(Message::time).thenComparingLong(Message::number));
    double now = 0;
    for (long sent = 0; sent < 30_000 || !expected.isEmpty(); ) {
      for (int burst = sent >= 30_000 ? 0 : sent == 0 ? 2000 : random.nextInt(3);
          burst > 0;
          burst--) {
        double time = now + least + Math.rint(grain * spread * random.nextDouble()) / grain;
        calendar.add(time, sent, -sent);
        expected.add(new Message(time, sent++));
      }
      if (!expected.isEmpty()) {
        Message next = expected.remove();
        now = calendar.nextArrival();
        calendar.deliverNext(
            (time, ends, header) ->
                assertThat(List.of(new Message(time, ends), new Message(time, -header)))
                    .containsOnly(next));
        assertThat(now).isEqualTo(next.time);
      }
    }
    assertThat(calendar.nextArrival()).isInfinite();
  }
}
