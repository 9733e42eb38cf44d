package org.gausscast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.gausscast.results.RunLog;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Value;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A scenario file, with the flags that change it. */
final class ScenarioArguments {
  @Parameters(paramLabel = "SCENARIO", description = "A YAML file; 'gausscast init' writes one.")
  private Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key, as in --set 'network.k=[5, 10]'. May repeat.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginOption plugins;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  Scenario load(Consumer<String> warnings) {
    return load(keys -> keys, warnings);
  }

  Scenario load(UnaryOperator<Value.Mapping> change, Consumer<String> warnings) {
    Scenario scenario =
        plugins.load(file, extensions -> Scenario.load(file, overrides, extensions, change));
    scenario.cells().stream()
        .map(Cell::topology)
        .distinct()
        .flatMap(topology -> topology.file().stream())
        .forEach(file -> spec.commandLine().getErr().println(RunLog.oneLine(file.reading())));
    scenario.warnings().forEach(warnings);
    return scenario;
  }
}
