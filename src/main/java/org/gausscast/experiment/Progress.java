package org.gausscast.experiment;

import java.time.Duration;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a listener how far a run or a study has come. Work is measured in guessed nanoseconds. */
final class Progress {
  private static final Logger LOG = LoggerFactory.getLogger(Progress.class);
  private static final long NANOS_BETWEEN_LINES = 2_000_000_000;

  /** Longer work is announced before it starts, since its first unit may take minutes. */
  private static final Duration LONG_WORK = Duration.ofMinutes(10);

  private final String plural;
  private final RunListener listener;
  private final long start = System.nanoTime();
  private long nextLine = start + NANOS_BETWEEN_LINES;

  /** Since this process began. */
  private double workDone;

  /**
   * Starts with {@code done} of {@code all} trials or searches saved; {@code plural} says which.
   */
  Progress(String plural, long done, long all, double workLeft, RunListener listener) {
    this.plural = plural;
    this.listener = listener;
    Duration guess = Duration.ofSeconds((long) (workLeft / 1e9));
    if (guess.compareTo(LONG_WORK) > 0) {
      listener.notice(
          "This may take %s of processor time, shared among the cores"
              .formatted(Words.roughly(guess)));
    }
    listener.started(done, all);
  }

  /** After {@code work} more has been saved. */
  void advance(long done, long all, double work, double workLeft) {
    workDone += work;
    long now = System.nanoTime();
    if (done == all || now > nextLine) {
      // Ever more rarely, so that a week's run leaves a short log.
      nextLine = now + Math.max(NANOS_BETWEEN_LINES, (now - start) / 10);
      String count = Decimals.grouped(done) + " of " + Decimals.grouped(all);
      LOG.info("{} {} done after {} s", count, plural, Decimals.fixed((now - start) / 1e9, 2));
    }
    listener.progress(done, all, done == all ? 1 : workDone / (workDone + workLeft));
  }
}
