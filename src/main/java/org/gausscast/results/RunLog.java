package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apiguardian.api.API;
import org.gausscast.text.Words;

/** The form of {@code run.log}, by which it is told from a user's own file of that name. */
@API(status = INTERNAL)
public final class RunLog {
  public static final String FILE = "run.log";

  private RunLog() {}

  /** The time is UTC, to the millisecond. */
  public static String line(Instant time, String message) {
    // Formatters, java.time's and java.util's alike, would add to every start-up. One nanosecond
    // makes toString print every digit.
    Instant exact = time.truncatedTo(ChronoUnit.MILLIS).plusNanos(1);
    String digits = LocalDateTime.ofInstant(exact, ZoneOffset.UTC).toString();
    return digits.substring(0, digits.indexOf('.') + 4) + "Z " + message + "\n";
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
