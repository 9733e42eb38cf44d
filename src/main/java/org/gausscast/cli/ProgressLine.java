package org.gausscast.cli;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.gausscast.results.RunLog;
import org.gausscast.text.Words;
import org.slf4j.LoggerFactory;

/**
 * Shows how a search of unknown length is getting on: on a terminal as one line that changes, and
 * elsewhere as a line now and then.
 */
final class ProgressLine implements Consumer<String>, AutoCloseable {
  private static final long NANOS_ON_TERMINAL = 200_000_000;
  private static final long NANOS_ELSEWHERE = 5_000_000_000L;

  private final PrintWriter err;
  private final boolean rewrites;
  private final int width = Subcommand.width() - 1;
  private long next = System.nanoTime();

  ProgressLine(PrintWriter err, CommandLog log) {
    this.err = err;
    rewrites = RunDisplay.isTerminal() && !log.isVerbose();
  }

  @Override
  public synchronized void accept(String text) {
    LoggerFactory.getLogger(ProgressLine.class).debug("{}", text);
    if (System.nanoTime() >= next) {
      next = System.nanoTime() + (rewrites ? NANOS_ON_TERMINAL : NANOS_ELSEWHERE);
      err.print(
          rewrites
              ? "\r" + Strings.padEnd(Words.shorten(text, width), width, ' ')
              : RunLog.oneLine(text) + "\n");
      err.flush();
    }
  }

  @Override
  public void close() {
    err.print(rewrites ? "\r" + " ".repeat(width) + "\r" : "");
  }
}
