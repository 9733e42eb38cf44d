package org.gausscast.experiment;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.base.Throwables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.results.ChunkResult;
import org.gausscast.results.FolderWriter;
import org.gausscast.results.Layout;
import org.gausscast.results.ResultWarnings;
import org.gausscast.results.Results;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.results.Shards;
import org.gausscast.results.SkippableTrials;
import org.gausscast.results.StudyFolder;
import org.gausscast.results.StudyRow;
import org.gausscast.results.Tally;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.Scope;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a scenario, or a {@link Study} of it. Interrupting the calling thread cancels the work.
 * Results never depend on the threads, the engine or the machines.
 *
 * <pre>{@code
 * Results results = Experiment.of(scenario).threads(4).run();
 * }</pre>
 */
public final class Experiment {
  private static final String SPARK_SCHEDULER = "org.gausscast.experiment.SparkScheduler";

  private static final Logger LOG = LoggerFactory.getLogger(Experiment.class);

  private final Scenario scenario;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Engine engine = Engine.AUTO;
  private RunListener listener = new RunListener() {};
  private @Nullable Consumer<TrialResult> eachTrial;
  private @Nullable String sparkMaster;
  private @Nullable Shard shard;
  private boolean overwrite;

  private Experiment(Scenario scenario) {
    this.scenario = scenario;
  }

  public static Experiment of(Scenario scenario) {
    return new Experiment(scenario);
  }

  /** By default one for each processor. Fewer are used if the heap cannot hold them all. */
  @CanIgnoreReturnValue
  public Experiment threads(int count) {
    checkArgument(count >= 1, "a run needs at least one thread");
    threads = count;
    return this;
  }

  @CanIgnoreReturnValue
  public Experiment engine(Engine choice) {
    engine = choice;
    return this;
  }

  @CanIgnoreReturnValue
  public Experiment listener(RunListener newListener) {
    listener = newListener;
    return this;
  }

  /**
   * Gives {@code action} every trial that is run, in the order of {@code trials.csv}. Not on Spark.
   */
  @CanIgnoreReturnValue
  public Experiment onEachTrial(Consumer<TrialResult> action) {
    eachTrial = action;
    return this;
  }

  /** Runs on Spark, which takes the jar of the {@code spark} profile and Spark's own jars. */
  @CanIgnoreReturnValue
  public Experiment spark(String master) {
    sparkMaster = master;
    return this;
  }

  /** Makes {@link #runInto} run only this part, for {@link Shards#merge} to join later. */
  @CanIgnoreReturnValue
  public Experiment shard(Shard part) {
    shard = part;
    return this;
  }

  /** Makes {@link #runInto} discard earlier results and progress instead of keeping them. */
  @CanIgnoreReturnValue
  public Experiment overwrite(boolean discard) {
    overwrite = discard;
    return this;
  }

  /**
   * Runs in memory, and writes no file.
   *
   * @throws BadInputException if the heap is too small
   * @throws TrialException if a trial cannot finish
   */
  public Results run() {
    checkState(shard == null, "a shard needs a folder; use runInto");
    Layout layout = Layout.of(scenario);
    Tally tally = new Tally(layout, scenario.precision());
    Crew crew = crew(scenario, layout, Recording.NONE, true);
    runTrials(layout, crew, SavedProgress.NOTHING, new SkippableTrials(tally), tally::add);
    warn(tally.results());
    return tally.results();
  }

  /**
   * Runs a study in memory, and writes no file.
   *
   * @return a row for each cell and protocol
   * @throws BadInputException naming a key that the study cannot handle
   */
  @API(status = STABLE, since = "0.4.0")
  public <R extends StudyRow> List<R> run(Study<R> study) {
    Scenario studied = admitted(study);
    return runSearches(study, studied, study.plan(studied), crew(studied), null);
  }

  /** Runs a study into a result folder, resuming whatever the same study has saved there. */
  @API(status = STABLE, since = "0.4.0")
  @CanIgnoreReturnValue
  public <R extends StudyRow> List<R> runInto(
      Path folder, Study<R> study, FolderWriter.Finisher finisher) throws IOException {
    Scenario studied = admitted(study);
    StudyPlan<?, R> plan = study.plan(studied);
    Crew crew = crew(studied);
    Map<String, String> settings = new LinkedHashMap<>(Map.of("command", study.command()));
    settings.putAll(plan.settings());
    try (StudyFolder writer =
        new StudyFolder(folder, studied, settings, overwrite, listener::notice)) {
      listener.opened(folder);
      List<R> rows = runSearches(study, studied, plan, crew, writer);
      writer.finish(rows, finisher);
      return rows;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /**
   * Runs into a result folder, resuming whatever the same run has saved there.
   *
   * @param finisher adds files such as the report before the run is marked complete
   * @return the results; nothing for a shard
   */
  public Optional<Results> runInto(Path folder, FolderWriter.Finisher finisher) throws IOException {
    Layout layout = Layout.of(scenario);
    Crew crew = crew(scenario, layout, scenario.recording(), true);
    try (FolderWriter writer =
        FolderWriter.open(folder, scenario, layout, shard, overwrite, listener::notice)) {
      listener.opened(folder);
      runTrials(
          layout,
          crew,
          writer.saved(),
          writer.skippable(),
          result -> {
            try {
              writer.append(result);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      long start = System.nanoTime();
      Optional<Results> results = writer.finish(finisher);
      String seconds = Decimals.fixed((System.nanoTime() - start) / 1e9, 2);
      LOG.info("Finished the files in {} in {} s", folder, seconds);
      results.ifPresent(this::warn);
      return results;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private void warn(Results results) {
    ResultWarnings.of(results, Optional.of(scenario))
        .forEach(warning -> listener.notice("warning: " + warning));
  }

  /** The scenario as a study runs it, unless it has a setting that the study has not named. */
  private Scenario admitted(Study<?> study) {
    checkState(shard == null && eachTrial == null, "a study has no shards, and no trials to give");
    Scenario studied = scenario.changed(study::adapted);
    Scope scope = study.scope(studied);
    for (Cell cell : studied.cells()) {
      Optional<String> unknown =
          scope.firstUnknown(cell.protocols().stream().flatMap(cell::changedKeys));
      if (unknown.isPresent()) {
        String cause = "'" + study.command() + "' cannot handle this setting";
        throw cell.refusal(unknown.get(), cause + "; remove it, or use run");
      }
    }
    return studied;
  }

  private <F, R> List<R> runSearches(
      Study<?> study,
      Scenario studied,
      StudyPlan<F, R> plan,
      Crew crew,
      @Nullable StudyFolder saved) {
    List<String> ignored = study.scope(studied).ignored().stream().filter(studied::writes).toList();
    if (!ignored.isEmpty()) {
      String subject = Words.list(ignored) + (ignored.size() == 1 ? " plays" : " play");
      listener.notice("The scenario's " + subject + " no part in '" + study.command() + "'");
    }
    try (Scheduler scheduler = crew.scheduler) {
      return plan.rows()
          .apply(new StudyRun<>(plan.searches(), crew.engines, scheduler, saved, listener).run());
    }
  }

  private void runTrials(
      Layout layout,
      Crew crew,
      SavedProgress saved,
      SkippableTrials skippable,
      Consumer<ChunkResult> results) {
    try (Scheduler scheduler = crew.scheduler) {
      Shard part = requireNonNullElse(shard, Shard.WHOLE);
      Consumer<TrialResult> action = requireNonNullElse(eachTrial, trial -> {});
      Consumer<TaskResult> showTrials = finished -> finished.trials().forEach(action);
      new TrialRun(scenario, layout, part, crew.engines, listener)
          .run(
              scheduler,
              saved,
              skippable,
              showTrials.andThen(each -> results.accept(each.result())));
    }
  }

  /** What does the work. */
  private record Crew(Engines engines, Scheduler scheduler) {}

  private Crew crew(Scenario studied) {
    return crew(studied, Layout.of(studied), Recording.NONE, false);
  }

  private Crew crew(Scenario subject, Layout layout, Recording recording, boolean runsTrials) {
    Crew crew;
    if (sparkMaster != null) {
      checkState(eachTrial == null, "onEachTrial does not work on Spark");
      Engines engines = Engines.cautious(engine, runsTrials);
      crew = new Crew(engines, sparkScheduler(sparkMaster, subject, recording, engines));
    } else {
      HeapBudget budget = new HeapBudget(subject);
      long heap = Runtime.getRuntime().maxMemory();
      Engines engines = budget.engines(engine, runsTrials, heap, listener::notice);
      int useful = runsTrials ? (int) Math.min(threads, subject.trials()) : threads;
      int count = budget.threads(useful, engines, heap, listener::notice);
      Supplier<Worker> workers =
          () -> new Worker(subject, layout, recording, engines, eachTrial != null);
      crew = new Crew(engines, new ThreadScheduler(count, workers));
    }
    logEngines(subject, crew.engines);
    return crew;
  }

  /** One line for each stretch of cells that run alike. */
  private static void logEngines(Scenario scenario, Engines engines) {
    List<Cell> cells = LOG.isInfoEnabled() ? scenario.cells() : List.of();
    for (int first = 0, end; first < cells.size(); first = end) {
      String where = engines.describe(cells.get(first));
      end = first + 1;
      while (end < cells.size() && engines.describe(cells.get(end)).equals(where)) {
        end++;
      }
      String which = end == first + 1 ? "Cell " + first : "Cells " + first + " to " + (end - 1);
      LOG.info("{}: {}", which, where);
    }
  }

  /** By name, because the class and all that it needs are absent from the default build. */
  private static Scheduler sparkScheduler(
      String master, Scenario scenario, Recording recording, Engines engines) {
    try {
      return Class.forName(SPARK_SCHEDULER)
          .asSubclass(Scheduler.class)
          .getDeclaredConstructor(String.class, Scenario.class, Recording.class, Engines.class)
          .newInstance(master, scenario, recording, engines);
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new BadInputException(
          "--spark: Spark is not part of this jar; start the run with ./gausscast, or with spark-submit as docs/clusters.md shows",
          e);
    }
  }
}
