package org.gausscast.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import org.slf4j.LoggerFactory;

/**
 * Hands on what one thread logs. This is the only use of Logback, which a library user may lack.
 */
final class LogTap extends AppenderBase<ILoggingEvent> {
  private final Thread thread = Thread.currentThread();
  private final CommandLog log;
  private final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("org.gausscast");

  private LogTap(CommandLog log) {
    this.log = log;
  }

  /** Returns what undoes it. */
  static Runnable attach(CommandLog log) {
    LogTap tap = new LogTap(log);
    tap.setContext(tap.logger.getLoggerContext());
    tap.start();
    tap.logger.setLevel(Level.DEBUG);
    tap.logger.setAdditive(false);
    tap.logger.addAppender(tap);
    return () -> tap.logger.detachAppender(tap);
  }

  @Override
  protected void append(ILoggingEvent event) {
    if (Thread.currentThread().equals(thread)) {
      log.logged(
          event.getLevel().isGreaterOrEqual(Level.INFO) ? 1 : 2, event.getFormattedMessage());
    }
  }
}
