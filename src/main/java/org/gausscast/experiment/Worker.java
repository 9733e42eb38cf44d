package org.gausscast.experiment;

import java.util.function.Consumer;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Runs any task of a scenario on one thread. It keeps the state of one cell at a time. */
final class Worker {
  private final Scenario scenario;
  private final Layout layout;
  private final Recording recording;
  private final Engines engines;
  private @Nullable CellRunner runner;

  Worker(Scenario scenario, Layout layout, Recording recording, Engines engines) {
    this.scenario = scenario;
    this.layout = layout;
    this.recording = recording;
    this.engines = engines;
  }

  TaskResult run(Task task, @Nullable Consumer<TrialResult> eachTrial) {
    if (runner == null || runner.cell() != task.chunk().cell()) {
      // Lets the last cell's arrays go before the next cell's are made.
      runner = null;
      runner =
          new CellRunner(scenario.cells().get(task.chunk().cell()), layout, recording, engines);
    }
    return runner.run(task, eachTrial);
  }
}
