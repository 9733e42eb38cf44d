package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.scenario.Extensions;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a commented starter scenario, or a protocol of your own to start from.")
final class InitCommand extends Subcommand {
  private static final String SCHEMA = "gausscast.schema.json";

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Default: scenario.yaml, or NAME.yaml. It must not exist yet.")
  private @Nullable Path given;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Write NAME.java, which --plugin compiles, and a scenario that runs it.")
  private @Nullable Path protocol;

  @Override
  public Integer call() throws IOException {
    if (protocol == null) {
      writeScenario(requireNonNullElse(given, Path.of("scenario.yaml")));
    } else {
      writeProtocol(protocol);
    }
    return ExitCode.OK;
  }

  private static void checkIsNew(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file + ": already exists, and is left as it is; give another name");
    }
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(Resources.getResource(InitCommand.class, name), UTF_8);
  }

  private void writeProtocol(Path typed) throws IOException {
    String name = String.valueOf(typed.getFileName()).replaceFirst("\\.java$", "");
    if (!name.matches("[A-Za-z][\\w-]{0,59}")) {
      throw new BadInputException(
          "--protocol: expected a letter and then letters, digits or dashes, such as my-idea, but found "
              + Words.quote(name));
    }
    if (Words.match(name, Lists.transform(BuiltInProtocol.ALL, ProtocolType::name)).isPresent()) {
      throw new BadInputException(
          "--protocol: " + Words.quote(name) + " is built in; give another name");
    }
    Path source = typed.resolveSibling(name + ".java");
    Path scenario = requireNonNullElse(given, typed.resolveSibling(name + ".yaml"));
    if (scenario.toAbsolutePath().normalize().equals(source.toAbsolutePath().normalize())) {
      throw new BadInputException(
          scenario + ": is where the protocol goes; give the scenario another name");
    }
    List.of(source, scenario).forEach(InitCommand::checkIsNew);
    String code = resource("starter-protocol.txt");
    String className =
        Splitter.on('-')
            .omitEmptyStrings()
            .splitToStream(name)
            .map(word -> Ascii.toUpperCase(word.substring(0, 1)) + word.substring(1))
            .collect(joining());
    // A class called Tree would hide the one that it imports.
    boolean isTaken =
        Pattern.compile("\\b" + className + "\\b").matcher(code).find()
            && !className.equals("MyIdea");
    String named =
        code.replace("MyIdea", isTaken ? className + "Idea" : className)
            .replace("\"my-idea\"", '"' + name + '"');
    String keys = resource("starter-protocol.yaml").replace("my-idea", name);
    save(source, out -> out.write(named));
    save(scenario, out -> out.write(keys));
    err()
        .printf(
            "Run it with: gausscast run %s%s%n",
            Pasteable.word(scenario.toString()),
            Pasteable.flags("--plugin", List.of(source.toString())));
  }

  private void writeScenario(Path file) throws IOException {
    checkIsNew(file);
    String starter = resource("starter.yaml");
    save(file, out -> out.write("# yaml-language-server: $schema=" + SCHEMA + "\n" + starter));
    if (!Files.exists(file.resolveSibling(SCHEMA))) {
      save(file.resolveSibling(SCHEMA), out -> out.write(Extensions.standard().schema()));
    }
    err().println("Run it with: gausscast run " + Pasteable.word(file.toString()));
  }
}
