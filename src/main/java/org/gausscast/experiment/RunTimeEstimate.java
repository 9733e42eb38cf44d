package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.slf4j.LoggerFactory;

/** Says roughly how long a scenario will take, from a second or two spent on its largest cells. */
@API(status = INTERNAL)
public final class RunTimeEstimate {
  private static final int CELLS_TRIED = 3;
  private static final long NANOS_FOR_EACH = 500_000_000;

  private static final Engines ENGINES = Engines.cautious(Engine.AUTO, true);

  private RunTimeEstimate() {}

  /** On all of this machine's processors, without writing files. */
  public static Duration of(Scenario scenario) {
    double[] nanosPerTrial =
        scenario.cells().stream()
            .mapToDouble(cell -> ENGINES.guessPace(cell).nanosPerTrial())
            .toArray();
    ToDoubleFunction<Cell> guess = cell -> nanosPerTrial[cell.index()] * (double) cell.trials();
    List<Cell> largest =
        scenario.cells().stream()
            .sorted(Comparator.comparingDouble(guess).reversed())
            .limit(CELLS_TRIED)
            .toList();
    double total = scenario.cells().stream().mapToDouble(guess).sum();
    if (total > NANOS_FOR_EACH / 5.0
        && new HeapBudget(scenario).needed(1) < Runtime.getRuntime().maxMemory()) {
      total *= slowdown(scenario, largest, nanosPerTrial);
    }
    long threads = Math.min(scenario.trials(), Runtime.getRuntime().availableProcessors());
    return Duration.ofMillis((long) (total / 1e6 / (double) threads));
  }

  /** Measured time over guessed. One trial can take minutes, so another thread runs them. */
  private static double slowdown(Scenario scenario, List<Cell> cells, double[] guesses) {
    Map<Cell, Double> measured = new ConcurrentHashMap<>();
    Thread thread =
        new Thread(
            () -> cells.forEach(cell -> time(scenario, cell, measured)), "gausscast-forecast");
    thread.setDaemon(true);
    // A trial that fails is for the run to report; the guess then stands.
    thread.setUncaughtExceptionHandler(
        (unused, failure) ->
            LoggerFactory.getLogger(RunTimeEstimate.class)
                .debug("No forecast: {}", failure.toString()));
    thread.start();
    Duration patience = Duration.ofNanos(NANOS_FOR_EACH * (CELLS_TRIED + 2));
    Uninterruptibles.joinUninterruptibly(thread, patience);
    thread.interrupt();
    Map<Cell, Double> seen = Map.copyOf(measured);
    if (seen.isEmpty()) {
      return thread.isAlive()
          ? Math.max(1, (double) patience.toNanos() / guesses[cells.get(0).index()])
          : 1;
    }
    return seen.entrySet().stream()
            .mapToDouble(cell -> cell.getValue() * (double) cell.getKey().trials())
            .sum()
        / seen.keySet().stream()
            .mapToDouble(cell -> guesses[cell.index()] * (double) cell.trials())
            .sum();
  }

  private static void time(Scenario scenario, Cell cell, Map<Cell, Double> nanosPerTrial) {
    CellRunner runner = new CellRunner(cell, Layout.of(scenario), Recording.NONE, ENGINES, false);
    int trials = ENGINES.guessPace(cell).together();
    long start = System.nanoTime();
    for (long done = 0;
        done < cell.trials()
            && System.nanoTime() - start < NANOS_FOR_EACH
            && !Thread.currentThread().isInterrupted(); ) {
      Chunk chunk = new Chunk(0, cell.index(), done, (int) Math.min(trials, cell.trials() - done));
      TaskResult finished = runner.run(new Task(chunk, false));
      // The latest is the best, since the compiler has warmed up by then.
      nanosPerTrial.put(cell, finished.nanosPerTrial());
      done += finished.result().chunk().trials();
      trials *= finished.nanosPerTrial() * trials < NANOS_FOR_EACH / 10.0 ? 2 : 1;
    }
  }
}
