package org.gausscast.cli;

import com.google.common.base.CaseFormat;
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

/**
 * Shows a run's notices, its progress, and a word on Ctrl-C. A terminal gets a bar, and anything
 * else a line now and then.
 */
final class RunDisplay implements RunListener, AutoCloseable {
  private static final int BAR_WIDTH = Math.min(80, Subcommand.width()) - 1;

  private static final long MILLIS_BEFORE_BAR = 300;

  private static final long NANOS_BEFORE_LINE = 10_000_000_000L;

  private final String plural;
  private final PrintWriter err;
  private final CommandLog log;
  private final boolean showsBar;
  private final long start = System.nanoTime();
  private final Thread onInterrupt;
  private long nextLine;
  private @Nullable ProgressBar bar;
  private volatile long saved;
  private volatile long trials;
  private volatile double share;
  private volatile boolean closed;

  /** {@code plural} is what it counts. */
  RunDisplay(String plural, PrintWriter err, CommandLog log, boolean quiet) {
    this.plural = plural;
    this.log = log;
    this.err = err;
    showsBar = !quiet && !log.isVerbose() && isTerminal();
    nextLine = quiet || showsBar ? Long.MAX_VALUE : NANOS_BEFORE_LINE;
    onInterrupt =
        new Thread(
            () -> {
              closed = true;
              err.println(
                  saved == 0 && share == 0
                      ? "\nStopped before anything was saved."
                      : "\nStopped with %s. All finished work is saved; the same command resumes."
                          .formatted(done()));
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
              .setTaskName(CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, plural))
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
    trials = allTrials;
    share = shareDone;
    long nanos = System.nanoTime() - start;
    if (nanos > nextLine && share > 0 && share < 1) {
      // Ever more rarely, so that a week's run leaves a short file.
      nextLine = nanos + Math.max(NANOS_BEFORE_LINE, nanos / 4);
      err.println(done() + "; " + Words.roughly(timeLeft()) + " left");
    }
    if (bar != null) {
      bar.maxHint(allTrials).stepTo(trialsDone);
    }
  }

  private String done() {
    return "%s of %s %s done".formatted(Decimals.grouped(saved), Decimals.grouped(trials), plural);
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
