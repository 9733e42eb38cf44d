package org.gausscast.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.gausscast.experiment.RunListener;
import org.jspecify.annotations.Nullable;

/** Shows a run's notices, a progress bar if standard error is a terminal, and a word on Ctrl-C. */
final class RunDisplay implements RunListener, AutoCloseable {
  private static final int BAR_WIDTH = 79;

  private static final long NANOS_BEFORE_BAR = 300_000_000;

  private final PrintWriter err;
  private final boolean showsBar;
  private final long start = System.nanoTime();
  private final Thread onInterrupt;
  private @Nullable ProgressBar bar;
  private volatile double share;
  private volatile boolean closed;

  RunDisplay(PrintWriter err, boolean quiet) {
    this.err = err;
    showsBar = !quiet && isTerminal();
    onInterrupt =
        new Thread(
            () -> {
              closed = true;
              err.println("\nStopped. Finished chunks are saved; the same command resumes.");
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private static boolean isTerminal() {
    String told = System.getProperty("gausscast.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    // From Java 22 to 24 there is a console even when output is redirected.
    int java = Runtime.version().feature();
    return (java < 22 || java > 24) && Optional.ofNullable(System.console()).isPresent();
  }

  @Override
  public void notice(String message) {
    err.println(message);
  }

  @Override
  public void progress(long trialsDone, long trials, double shareDone) {
    share = shareDone;
    if (bar == null && showsBar && System.nanoTime() - start > NANOS_BEFORE_BAR) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Trials")
              .setInitialMax(trials)
              .startsFrom(trialsDone, Duration.ofNanos(System.nanoTime() - start))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setEtaFunction(state -> Optional.of(timeLeft()))
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(trialsDone);
    }
  }

  /** By work rather than by trials, since a sweep's later cells are often its largest. */
  private Duration timeLeft() {
    return Duration.ofMillis((long) ((System.nanoTime() - start) / 1e6 * (1 - share) / share));
  }

  private synchronized void draw(String line) {
    if (!closed) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      synchronized (this) {
        draw(" ".repeat(BAR_WIDTH) + "\r");
        closed = true;
      }
      bar.close();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyStopping) {
      // The hook is running, which is as it should be.
    }
  }
}
