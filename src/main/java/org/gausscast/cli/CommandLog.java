package org.gausscast.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.gausscast.results.RunLog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** One command's notices, and its log where there is Logback, which a library's user may lack. */
final class CommandLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommandLog.class);

  /** Marks what the command prints itself, so that the log does not print it again. */
  static final Marker PRINTED = MarkerFactory.getDetachedMarker("PRINTED");

  private static final String WARNING = "warning: ";

  private final PrintWriter err;
  private final int verbosity;
  private final @Nullable LogAppenders appenders;

  CommandLog(PrintWriter err, int verbosity) {
    this.err = err;
    this.verbosity = verbosity;
    boolean hasLogback =
        LoggerFactory.getILoggerFactory().getClass().getName().startsWith("ch.qos.logback.");
    appenders = hasLogback ? new LogAppenders(err, verbosity) : null;
  }

  boolean isVerbose() {
    return verbosity > 0;
  }

  /** Something that the user is always told. */
  void notice(String message) {
    err.println(RunLog.oneLine(message));
    if (message.startsWith(WARNING)) {
      LOG.warn(PRINTED, "{}", message.substring(WARNING.length()));
    } else {
      LOG.info(PRINTED, "{}", message);
    }
  }

  void failed(Throwable cause) {
    LOG.error(PRINTED, "{}", cause.getMessage());
  }

  /** From now on the log also goes to this result folder, with all that came before. */
  void keepIn(Path folder) {
    Path file = folder.resolve(RunLog.FILE);
    if (RunLog.isForeign(file)) {
      notice(WARNING + file + " is not Gausscast's, so it is left as it is");
    } else if (appenders != null) {
      appenders.keepIn(file);
    }
  }

  @Override
  public void close() {
    if (appenders != null) {
      appenders.detach();
    }
  }
}
