package org.gausscast.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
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
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    loggers.getLogger("ROOT").setLevel(Level.INFO);
    // PDFBox's remarks on the font that it carries are of no use to a user.
    loggers.getLogger("org.apache").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
