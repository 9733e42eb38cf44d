package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.gausscast.results.RunLog;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One command's log: on standard error as {@code -v} asks, and in a result folder's run.log. */
final class CommandLog implements AutoCloseable {
  private final PrintWriter err;
  private final int verbosity;
  private final Runnable detach;
  private final StringBuilder unsaved = new StringBuilder();
  private @Nullable Path file;

  CommandLog(PrintWriter err, int verbosity) {
    this.err = err;
    this.verbosity = verbosity;
    boolean hasLogback =
        LoggerFactory.getILoggerFactory().getClass().getName().startsWith("ch.qos.logback.");
    detach = hasLogback ? LogTap.attach(this) : () -> {};
  }

  boolean isVerbose() {
    return verbosity > 0;
  }

  /** {@code level} is the number of v's that it takes to see this. */
  void logged(int level, String message) {
    if (level <= verbosity) {
      err.println((level == 1 ? "info: " : "debug: ") + oneLine(message));
    }
    if (level == 1) {
      keep("info: " + message);
    }
  }

  /** Something that the user is always told. */
  void notice(String message) {
    err.println(oneLine(message));
    keep(message);
  }

  /** No user's text can start a line of its own, or steer the terminal. */
  private static String oneLine(String message) {
    return Words.shorten(message.replace('\u2028', ' ').replace('\u2029', ' '), Integer.MAX_VALUE);
  }

  /** Records a line in run.log alone. */
  void keep(String message) {
    unsaved.append(RunLog.line(Instant.now(), oneLine(message)));
    save();
  }

  /** From now on the log also goes to this result folder, with all that came before. */
  void keepIn(Path folder) {
    Path log = folder.resolve(RunLog.FILE);
    if (RunLog.isForeign(log)) {
      notice("warning: " + log + " is not Gausscast's, so it is left as it is");
    } else {
      file = log;
      save();
    }
  }

  private void save() {
    if (file == null) {
      return;
    }
    try {
      Files.write(
          file,
          unsaved.toString().getBytes(UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      unsaved.setLength(0);
    } catch (IOException e) {
      // The results' own files will meet the same trouble, and report it.
      file = null;
    }
  }

  @Override
  public void close() {
    detach.run();
  }
}
