package org.gausscast.experiment.bitparallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneCounterTest {
  @Test
  void countsLikeSixtyFourCounters() {
    Random random = new Random(7);
    LaneCounter counter = new LaneCounter();
    int[] expected = new int[64];
    for (int round = 0; round < 300; round++) {
      int count = 1 + random.nextInt(round % 10 == 0 ? 1500 : 40);
      long mask = random.nextLong();
      long[] words =
          Arrays.copyOf(
              random.longs(count).map(word -> word & mask).toArray(), count + LaneCounter.BLOCK);
      assertThat(counter.add(words, count))
          .isEqualTo(Arrays.stream(words).reduce(0, (a, b) -> a | b));
      Arrays.setAll(
          expected,
          lane ->
              expected[lane]
                  + (int) Arrays.stream(words).filter(word -> (word >>> lane & 1) != 0).count());
    }
    assertThat(IntStream.range(0, 64).map(counter::get).toArray()).isEqualTo(expected);
  }
}
