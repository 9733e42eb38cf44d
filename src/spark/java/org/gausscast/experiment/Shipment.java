package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** All that an executor needs to run a scenario's units: it shares no file with the driver. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;

  private final String scenarioJson;
  private final ImmutableMap<String, byte[]> graphFiles;
  private final ImmutableList<byte[]> plugins;
  private final Recording recording;
  private final Engine engine;
  private final boolean runsTrials;

  // Spark keeps one copy of a broadcast value in each executor, so each unpacks it once.
  private transient @Nullable Supplier<Worker> workers;

  Shipment(Scenario scenario, Recording recording, Engines engines) {
    scenarioJson = scenario.toJson();
    graphFiles = ImmutableMap.copyOf(scenario.graphFiles());
    plugins =
        scenario.extensions().classPath().stream()
            .map(jar -> TextFiles.read(jar, 1024))
            .collect(ImmutableList.toImmutableList());
    this.recording = recording;
    engine = engines.choice();
    runsTrials = engines.runsTrials();
  }

  synchronized Worker newWorker() throws IOException {
    if (workers == null) {
      List<Path> jars = new ArrayList<>();
      for (byte[] plugin : plugins) {
        Path jar = Files.createTempFile("gausscast-plugin", ".jar");
        jar.toFile().deleteOnExit();
        jars.add(Files.write(jar, plugin));
      }
      Scenario scenario =
          Scenario.restore(
              scenarioJson,
              "the scenario",
              path -> requireNonNull(graphFiles.get(path)),
              Extensions.withPlugins(jars));
      Layout layout = Layout.of(scenario);
      workers =
          () ->
              new Worker(scenario, layout, recording, Engines.cautious(engine, runsTrials), false);
    }
    return workers.get();
  }
}
