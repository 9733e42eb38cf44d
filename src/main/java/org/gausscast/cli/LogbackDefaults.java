package org.gausscast.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.status.NopStatusListener;
import ch.qos.logback.core.status.OnConsoleStatusListener;
import ch.qos.logback.core.status.StatusManager;
import java.io.File;
import java.io.PrintStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import org.apiguardian.api.API;

/**
 * Unless the user names a file, starts Logback without a search for one, which keeps start-up
 * short. Only the command's jar names it as a service, so it never configures another program's
 * logging.
 */
@API(status = INTERNAL)
public final class LogbackDefaults extends ContextAwareBase implements Configurator {
  static boolean hasUsersFile() {
    return System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null;
  }

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    if (hasUsersFile()) {
      configureFrom(System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY), loggers);
      return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
    loggers.getLogger("ROOT").setLevel(Level.INFO);
    // PDFBox's remarks on the font that it carries are of no use to a user.
    loggers.getLogger("org.apache").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /**
   * Left to itself, Logback passes over a missing file, and prints its complaints on standard
   * output.
   */
  private void configureFrom(String name, LoggerContext loggers) {
    loggers.getStatusManager().add(new NopStatusListener());
    JoranConfigurator reader = new JoranConfigurator();
    reader.setContext(loggers);
    URL resource = LogbackDefaults.class.getResource("/" + name);
    // With debug="true" it reports there whatever listens.
    PrintStream out = System.out;
    System.setOut(System.err);
    try {
      if (new File(name).isFile()) {
        reader.doConfigure(name);
      } else if (resource != null || name.matches("\\w{2,}:.*")) {
        reader.doConfigure(resource != null ? resource : URI.create(name).toURL());
      } else {
        addError("no such file");
      }
    } catch (JoranException | MalformedURLException | IllegalArgumentException e) {
      addError("cannot be read", e);
    } finally {
      System.setOut(out);
      StatusManager statuses = loggers.getStatusManager();
      statuses.getCopyOfStatusListenerList().stream()
          .filter(OnConsoleStatusListener.class::isInstance)
          .forEach(statuses::remove);
    }
  }
}
