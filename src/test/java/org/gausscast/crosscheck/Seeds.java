package org.gausscast.crosscheck;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.LongStream;
import org.gausscast.testing.Fixtures;

/** The seeds of the drawn scenarios. {@code -Dseeds=FIRST..LAST} tries others. */
final class Seeds {
  private Seeds() {}

  /** A few for the README's command, and 300 with {@code -Dthorough}. */
  static long[] of(int quick) {
    return of(quick, 300);
  }

  /** For a test at which 300 would take too long. */
  static long[] of(int quick, int full) {
    List<String> ends =
        Splitter.on("..")
            .splitToList(System.getProperty("seeds", "1.." + Fixtures.size(quick, full)));
    return LongStream.rangeClosed(Long.parseLong(ends.get(0)), Long.parseLong(ends.get(1)))
        .toArray();
  }
}
