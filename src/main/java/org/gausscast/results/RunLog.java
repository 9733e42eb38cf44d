package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import org.apiguardian.api.API;
import org.gausscast.text.Words;

/** The form of {@code run.log}, by which it is told from a user's own file of that name. */
@API(status = INTERNAL)
public final class RunLog {
  public static final String FILE = "run.log";

  private RunLog() {}

  /** The time is UTC, to the millisecond. */
  public static String line(Instant time, String message) {
    // java.time's formatters would add to every start-up.
    long millis = time.toEpochMilli();
    return String.format(
        Locale.ROOT,
        "%sT%02d:%02d:%02d.%03dZ %s\n",
        LocalDate.ofEpochDay(millis / 86_400_000),
        millis / 3_600_000 % 24,
        millis / 60_000 % 60,
        millis / 1000 % 60,
        millis % 1000,
        message);
  }

  /** No user's text can start a line of its own, or steer the terminal. */
  public static String oneLine(String message) {
    return Words.shorten(message.replace('\u2028', ' ').replace('\u2029', ' '), Integer.MAX_VALUE);
  }

  public static boolean isForeign(Path file) {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // An empty one has nothing to lose.
      return !new String(in.readNBytes(40), UTF_8)
          .matches("(?s)|[-\\d]{10}T[:.\\d]{12}Z (info: Gausscast|warning: |error: ).*");
    } catch (IOException e) {
      return true;
    }
  }
}
