package org.gausscast.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.apiguardian.api.API;

/**
 * Starts Logback with no appender and no search for a file, which keeps start-up short. Only the
 * command's jar names it as a service, so it never configures another program's logging.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class QuietLogback extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    loggers.getLogger("ROOT").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
