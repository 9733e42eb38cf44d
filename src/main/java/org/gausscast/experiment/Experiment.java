package org.gausscast.experiment;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gausscast.results.ChunkResult;
import org.gausscast.results.FolderWriter;
import org.gausscast.results.Layout;
import org.gausscast.results.ResultWarnings;
import org.gausscast.results.Results;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.results.Shards;
import org.gausscast.results.SkippableTrials;
import org.gausscast.results.Tally;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a scenario. Results never depend on the threads, the engine or the machines.
 *
 * <pre>{@code
 * Results results = Experiment.of(scenario).threads(4).run();
 * }</pre>
 */
public final class Experiment {
  private static final String SPARK_SCHEDULER = "org.gausscast.experiment.SparkScheduler";

  private static final Logger LOG = LoggerFactory.getLogger(Experiment.class);

  private final Scenario scenario;
  private final Layout layout;
  private final Supplier<HeapBudget> budget;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Engine engine = Engine.AUTO;
  private RunListener listener = new RunListener() {};
  private @Nullable Consumer<TrialResult> eachTrial;
  private @Nullable String sparkMaster;
  private @Nullable Shard shard;
  private boolean overwrite;

  private Experiment(Scenario scenario) {
    this.scenario = scenario;
    layout = Layout.of(scenario);
    budget = Suppliers.memoize(() -> new HeapBudget(scenario));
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
    Tally tally = new Tally(layout, scenario.precision());
    Engines engines = engines();
    execute(
        scheduler(Recording.NONE, engines),
        engines,
        SavedProgress.NOTHING,
        tally.skippable(),
        tally::add);
    warn(tally.results());
    return tally.results();
  }

  /**
   * Runs into a result folder, resuming whatever the same run has saved there.
   *
   * @param finisher adds files such as the report before the run is marked complete
   * @return the results; nothing for a shard
   */
  public Optional<Results> runInto(Path folder, FolderWriter.Finisher finisher) throws IOException {
    Engines engines = engines();
    Scheduler scheduler = scheduler(scenario.recording(), engines);
    try (FolderWriter writer =
        FolderWriter.open(folder, scenario, layout, shard, overwrite, listener::notice)) {
      listener.opened(folder);
      execute(
          scheduler,
          engines,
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
      LOG.info(
          "Finished the files in {} in {} s",
          folder,
          Decimals.fixed((System.nanoTime() - start) / 1e9, 2));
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

  private void execute(
      Scheduler scheduler,
      Engines engines,
      SavedProgress saved,
      SkippableTrials skippable,
      Consumer<ChunkResult> results) {
    Shard part = Objects.requireNonNullElse(shard, Shard.WHOLE);
    logEngines(engines);
    Progress progress = new Progress(scenario, layout, part, saved, listener);
    scheduler.run(
        new WorkQueue(
            Task.of(layout, part, saved),
            cell -> CellRunner.guessPace(scenario.cells().get(cell), engines),
            skippable),
        results.andThen(
            result ->
                progress.finished(result.chunk(), skippable.hasEnded(result.chunk().cell()))));
  }

  /** One line for each stretch of cells that run alike. */
  private void logEngines(Engines engines) {
    List<Cell> cells = LOG.isInfoEnabled() ? scenario.cells() : List.of();
    for (int first = 0, end; first < cells.size(); first = end) {
      String where = engines.describe(cells.get(first));
      end = first + 1;
      while (end < cells.size() && engines.describe(cells.get(end)).equals(where)) {
        end++;
      }
      LOG.info(
          "{}: {}",
          end == first + 1 ? "Cell " + first : "Cells " + first + " to " + (end - 1),
          where);
    }
  }

  private Engines engines() {
    return sparkMaster != null
        ? Engines.cautious(engine)
        : budget.get().engines(engine, Runtime.getRuntime().maxMemory(), listener::notice);
  }

  private Scheduler scheduler(Recording recording, Engines engines) {
    if (sparkMaster != null) {
      checkState(eachTrial == null, "onEachTrial does not work on Spark");
      return sparkScheduler(sparkMaster, recording);
    }
    int useful = (int) Math.min(threads, scenario.trials());
    int fitting =
        budget.get().threads(useful, engines, Runtime.getRuntime().maxMemory(), listener::notice);
    return new ThreadScheduler(
        fitting, () -> new Worker(scenario, layout, recording, engines), eachTrial);
  }

  /** By name, because the class and all that it needs are absent from the default build. */
  private Scheduler sparkScheduler(String master, Recording recording) {
    try {
      return Class.forName(SPARK_SCHEDULER)
          .asSubclass(Scheduler.class)
          .getDeclaredConstructor(String.class, Scenario.class, Recording.class, Engine.class)
          .newInstance(master, scenario, recording, engine);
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
