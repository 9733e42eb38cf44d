package org.gausscast.cli;

import org.gausscast.text.BadInputException;
import picocli.CommandLine.Option;

/** The {@code --threads} flag. */
final class ThreadsOption {
  private static final int MOST_THREADS = 4096;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads: must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    return threads;
  }
}
