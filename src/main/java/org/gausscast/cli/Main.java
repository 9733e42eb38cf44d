package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gausscast.experiment.TrialException;
import org.gausscast.results.Version;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Heap;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code gausscast} command. */
@Command(
    name = "gausscast",
    description = "Simulates fault-tolerant broadcast on dense Gaussian networks and their rivals.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.BuildVersion.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    usageHelpWidth = 100,
    footer = "%nExit status: 0 done, even if broadcasts failed; 2 bad input; 1 anything else.")
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  private static final Map<String, Class<?>> COMMANDS =
      ImmutableMap.<String, Class<?>>builder()
          .put("explore", ExploreCommand.class)
          .put("run", RunCommand.class)
          .put("validate", ValidateCommand.class)
          .put("init", InitCommand.class)
          .put("report", ReportCommand.class)
          .put("plot", PlotCommand.class)
          .put("table", TableCommand.class)
          .put("compare", CompareCommand.class)
          .put("replay", ReplayCommand.class)
          .put("worst", WorstCommand.class)
          .put("capacity", CapacityCommand.class)
          .put("reliability", ReliabilityCommand.class)
          .put("merge", MergeCommand.class)
          .put("select", SelectCommand.class)
          .put("topology", TopologyCommand.class)
          .put("verify", VerifyCommand.class)
          .buildOrThrow();

  static final class BuildVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"gausscast " + Version.current()};
    }
  }

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = 99,
      description = "Log to standard error; -vv adds detail.")
  private boolean[] verbose = {};

  private @Nullable CommandLog log;

  private Main() {}

  CommandLog log() {
    return requireNonNull(log);
  }

  private int executeLogged(CommandLine.ParseResult parsed, PrintWriter err) {
    try (CommandLog opened = new CommandLog(err, verbose.length)) {
      log = opened;
      String versions = Version.current() + " on Java " + System.getProperty("java.version");
      String typed = String.join(" ", parsed.originalArgs());
      LoggerFactory.getLogger(Main.class).info("Gausscast {}: {}", versions, typed);
      try {
        return new CommandLine.RunLast().execute(parsed);
      } catch (CommandLine.ExecutionException e) {
        opened.failed(requireNonNullElse(e.getCause(), e));
        throw e;
      }
    } catch (BadInputException e) {
      return failed(e, err);
    }
  }

  public static void main(String[] args) {

    PrintWriter out =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true);
    PrintWriter err =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
    System.exit(execute(args, out, err));
  }

  static int execute(String[] typed, PrintWriter out, PrintWriter err) {
    boolean asksHelp = typed.length > 0 && typed[0].equals("help");
    String[] args =
        asksHelp
            ? Stream.concat(Arrays.stream(typed).skip(1).limit(1), Stream.of("--help"))
                .toArray(String[]::new)
            : typed;
    if (asksHelp && args.length > 1 && !COMMANDS.containsKey(args[0])) {
      err.println(
          "gausscast: unknown command %s; %s"
              .formatted(Words.quote(args[0]), Words.hint(args[0], COMMANDS.keySet())));
      err.flush();
      return BAD_INPUT;
    }
    Main main = new Main();
    CommandLine line = new CommandLine(main);
    line.setExecutionStrategy(parsed -> main.executeLogged(parsed, err));
    // Reading a command's annotations is slow, so only the one that is asked for is loaded.
    boolean known = args.length > 0 && COMMANDS.containsKey(args[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (!known || name.equals(args[0])) {
            line.addSubcommand(name, command);
          }
        });
    line.setUsageHelpWidth(Math.max(55, Math.min(100, Subcommand.width())));
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler((e, unused) -> misused(e, err));
    line.setExecutionExceptionHandler((e, command, parsed) -> failed(e, err));
    try {
      if (args.length == 0) {
        line.usage(err);
        return BAD_INPUT;
      }
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("gausscast: out of heap; " + Heap.advice(2 * Runtime.getRuntime().maxMemory()));
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misused(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      String typed = unmatched.getUnmatched().get(0);
      boolean option = typed.startsWith("-");
      if (option || command.getParent() == null) {
        Collection<String> names =
            option ? command.getCommandSpec().optionsMap().keySet() : COMMANDS.keySet();
        String hint =
            Words.nearMiss(typed, names).map("; did you mean '%s'?"::formatted).orElse("");
        message = "unknown " + (option ? "option " : "command ") + Words.quote(typed) + hint;
      }
      List<String> words = Splitter.on('=').limit(2).splitToList(typed.replaceFirst("^--", ""));
      Optional<String> key =
          typed.startsWith("--") && command.getCommandSpec().findOption("--set") != null
              ? Scenario.dottedKey(words.get(0))
              : Optional.empty();
      if (key.isPresent()) {
        String value =
            words.size() > 1
                ? words.get(1)
                : unmatched.getUnmatched().stream().skip(1).findFirst().orElse("VALUE");
        message =
            "unknown option %s; that is a scenario key, so write --set %s=%s"
                .formatted(Words.quote(typed), key.get(), Words.shorten(value, 40));
      }
    }
    String name = command.getCommandSpec().qualifiedName();
    err.println(name + ": " + message + " (see '" + name + " --help')");
    return BAD_INPUT;
  }

  private static int failed(Exception e, PrintWriter err) {
    if (e instanceof BadInputException || e instanceof InvalidPathException) {
      err.println(e.getMessage());
      return BAD_INPUT;
    }
    if (e instanceof TrialException || e instanceof IOException) {
      err.println("gausscast: " + e.getMessage());
    } else {
      e.printStackTrace(err);
    }
    return FAILED;
  }
}
