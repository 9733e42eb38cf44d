package org.gausscast.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.gausscast.experiment.RunListener;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** Shows a run's notices, a progress bar if standard error is a terminal, and a word on Ctrl-C. */
final class RunDisplay implements RunListener, AutoCloseable {
  private static final int BAR_WIDTH = Math.min(80, Subcommand.width()) - 1;

  private static final long MILLIS_BEFORE_BAR = 300;

  private final PrintWriter err;
  private final CommandLog log;
  private final boolean showsBar;
  private final long start = System.nanoTime();
  private final Thread onInterrupt;
  private @Nullable ProgressBar bar;
  private volatile long saved;
  private volatile long trials;
  private volatile double share;
  private volatile boolean closed;

  RunDisplay(PrintWriter err, CommandLog log, boolean quiet) {
    this.log = log;
    this.err = err;
    showsBar = !quiet && !log.isVerbose() && isTerminal();
    onInterrupt =
        new Thread(
            () -> {
              closed = true;
              err.println(
                  saved == 0
                      ? "\nStopped before any trial was saved."
                      : "\nStopped. %s of %s are saved; the same command resumes."
                          .formatted(Decimals.grouped(saved), Words.count(trials, "trial")));
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static boolean isTerminal() {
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
    log.notice(message);
  }

  @Override
  public void opened(Path folder) {
    log.keepIn(folder);
  }

  @Override
  public void started(long trialsDone, long allTrials) {
    saved = trialsDone;
    trials = allTrials;
    if (showsBar) {
      // On a timer, since one trial can take minutes; a short run never loads the bar.
      CompletableFuture.delayedExecutor(MILLIS_BEFORE_BAR, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::showBar);
    }
  }

  private synchronized void showBar() {
    if (!closed) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Trials")
              .setInitialMax(trials)
              .startsFrom(saved, Duration.ofNanos(System.nanoTime() - start))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setEtaFunction(state -> share == 0 ? Optional.empty() : Optional.of(timeLeft()))
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
              .build();
    }
  }

  @Override
  public synchronized void progress(long trialsDone, long allTrials, double shareDone) {
    saved = trialsDone;
    share = shareDone;
    if (bar != null) {
      bar.maxHint(allTrials).stepTo(trialsDone);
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
    synchronized (this) {
      if (bar != null) {
        draw(" ".repeat(BAR_WIDTH) + "\r");
      }
      closed = true;
    }
    if (bar != null) {
      bar.close();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyStopping) {
      // The hook is running, which is as it should be.
    }
  }
}
