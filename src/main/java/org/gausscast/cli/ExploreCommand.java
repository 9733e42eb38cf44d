package org.gausscast.cli;

import static java.util.Objects.requireNonNullElse;

import java.awt.AWTError;
import java.awt.Desktop;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.gausscast.cli.explore.Explorer;
import org.gausscast.cli.explore.LocalServer;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Open a page on which you break a network by hand, and watch it re-root.")
final class ExploreCommand extends Subcommand {
  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "Start from its first cell. Default: G_5 with no fault.")
  private @Nullable Path file;

  @Option(names = "--port", paramLabel = "N", description = "Default: any that is free.")
  private int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    checkRange("--port", port, 0, 65_535);
    Path path = file;
    Scenario scenario =
        path == null
            ? Scenario.restore(
                "{\"network\": {\"k\": 5}}",
                "scenario",
                unused -> new byte[0],
                plugins.extensions())
            : plugins.load(path, extensions -> Scenario.load(path, List.of(), extensions));
    Explorer explorer = new Explorer(scenario);
    try (LocalServer server = new LocalServer(explorer, port)) {
      print(server.address() + "\n");
      scenario.warnings().forEach(this::warn);
      if (scenario.cells().get(0).traffic().isPresent()) {
        warn(
            "the page shows one broadcast through an idle network, without the scenario's traffic");
      }
      if (noBrowser || !browse(server.address())) {
        err().println("Open that address in a browser. From another machine, first run there:");
        err()
            .printf(
                "  ssh -N -L %s:127.0.0.1:%1$s %s@%s%n",
                server.port(), System.getProperty("user.name"), hostName());
      }
      err().println("Ctrl-C ends it.");
      new CountDownLatch(1).await();
    } catch (BindException e) {
      throw new BadInputException("--port: " + port + " cannot be used: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ExitCode.OK;
  }

  /** Asking the resolver could take seconds on a cluster. */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException e) {
      return requireNonNullElse(System.getenv("HOSTNAME"), "THIS-MACHINE");
    }
  }

  /** Returns whether it found a browser to ask. */
  private static boolean browse(String address) {
    try {
      if (Desktop.isDesktopSupported() && Desktop.getDesktop().isSupported(Desktop.Action.BROWSE)) {
        Desktop.getDesktop().browse(URI.create(address));
        return true;
      }
      if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
        new ProcessBuilder("xdg-open", address)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
        return true;
      }
    } catch (IOException | LinkageError | AWTError e) {
      LoggerFactory.getLogger(ExploreCommand.class).info("No browser was opened: {}", e.toString());
    }
    return false;
  }
}
