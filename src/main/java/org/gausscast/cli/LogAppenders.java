package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.read.CyclicBufferAppender;
import ch.qos.logback.core.status.Status;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.gausscast.results.RunLog;
import org.gausscast.text.BadInputException;
import org.slf4j.LoggerFactory;

/** One command's Logback appenders: to standard error as {@code -v} asks, and to run.log. */
final class LogAppenders {
  private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
  private final Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
  private final List<Appender<ILoggingEvent>> attached = new ArrayList<>();

  /** What is logged before the run has its folder. */
  private final CyclicBufferAppender<ILoggingEvent> early = new CyclicBufferAppender<>();

  /**
   * Attaches them.
   *
   * @throws BadInputException if the user's own configuration cannot be used
   */
  LogAppenders(PrintWriter err, int verbosity) {
    if (LogbackDefaults.hasUsersFile()) {
      checkConfiguration(err);
    }
    Level shown = verbosity == 0 ? Level.WARN : verbosity == 1 ? Level.INFO : Level.DEBUG;
    if (verbosity > 0 && !root.isEnabledFor(shown)) {
      root.setLevel(shown);
    }
    // A user's own configuration says itself what goes to the console.
    if (verbosity > 0 || !LogbackDefaults.hasUsersFile()) {
      OutputStreamAppender<ILoggingEvent> console = new OutputStreamAppender<>();
      console.setContext(context);
      console.setEncoder(
          encoder(
              event ->
                  event.getMarkerList() != null
                          && event.getMarkerList().contains(CommandLog.PRINTED)
                      ? ""
                      : text(event) + "\n"));
      console.setOutputStream(streamTo(err));
      attach(console, shown);
    }
    attach(early, Level.INFO);
  }

  private void checkConfiguration(PrintWriter err) {
    String place =
        "-Dlogback.configurationFile: " + System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY);
    List<Status> all = context.getStatusManager().getCopyOfStatusList();
    for (Status status : all) {
      Throwable cause = status.getThrowable();
      if (status.getLevel() == Status.ERROR) {
        String reason = status.getMessage() + (cause == null ? "" : ": " + cause.getMessage());
        throw new BadInputException(RunLog.oneLine(place + ": " + reason));
      }
    }
    all.stream()
        .filter(status -> status.getLevel() == Status.WARN)
        .forEach(
            status ->
                err.println(RunLog.oneLine("warning: " + place + ": " + status.getMessage())));
  }

  void keepIn(Path log) {
    FileAppender<ILoggingEvent> file = new FileAppender<>();
    file.setName(log.toString());
    file.setFile(log.toString());
    file.setEncoder(encoder(event -> RunLog.line(event.getInstant(), text(event))));
    root.detachAppender(early);
    attach(file, Level.INFO);
    for (int i = 0; i < early.getLength(); i++) {
      file.doAppend(early.get(i));
    }
  }

  void detach() {
    attached.forEach(root::detachAppender);
    attached.forEach(Appender::stop);
  }

  private void attach(Appender<ILoggingEvent> appender, Level least) {
    ThresholdFilter threshold = new ThresholdFilter();
    threshold.setLevel(least.toString());
    threshold.start();
    appender.setContext(context);
    appender.addFilter(threshold);
    appender.start();
    root.addAppender(appender);
    attached.add(appender);
  }

  private static String text(ILoggingEvent event) {
    String level = event.getLevel().equals(Level.WARN) ? "warning" : event.getLevel().toString();
    IThrowableProxy cause = event.getThrowableProxy();
    return RunLog.oneLine(
        level.toLowerCase(Locale.ROOT)
            + ": "
            + event.getFormattedMessage()
            + (cause == null ? "" : ": " + cause.getClassName() + ": " + cause.getMessage()));
  }

  /** Not a PatternLayout, whose converters would add to every start-up. */
  private static LayoutWrappingEncoder<ILoggingEvent> encoder(
      Function<ILoggingEvent, String> line) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setCharset(UTF_8);
    encoder.setLayout(
        new LayoutBase<>() {
          @Override
          public String doLayout(ILoggingEvent event) {
            return line.apply(event);
          }
        });
    return encoder;
  }

  /** An appender flushes after each event, and closing this leaves the writer open. */
  private static OutputStream streamTo(PrintWriter writer) {
    return new ByteArrayOutputStream() {
      @Override
      public synchronized void flush() {
        writer.print(toString(UTF_8));
        writer.flush();
        reset();
      }
    };
  }
}
