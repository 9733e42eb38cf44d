package org.gausscast.experiment;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.gausscast.results.ChunkResult;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/**
 * Runs tasks as Spark jobs, which Spark schedules and retries. Each job is a bounded batch whose
 * results are saved before the next starts, so the driver's memory does not grow with the trials.
 */
final class SparkScheduler implements Scheduler {
  private static final int SLICES_PER_CORE = 2;
  private static final int MOST_TASKS_IN_SLICE = 256;

  /** A chunk's rows can take two megabytes. */
  private static final int MOST_RECORDED_TASKS_IN_SLICE = 8;

  private static final Duration JOB_LENGTH = Duration.ofSeconds(2);

  private final SparkConf conf;
  private final Shipment shipment;
  private final int mostTasksInSlice;

  SparkScheduler(String master, Scenario scenario, Recording recording, Engine engine) {
    if (!master.matches(
        "local(\\[(\\*|[1-9]\\d*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]|yarn|\\w+://.+")) {
      throw new BadInputException(
          "--spark: expected a master such as 'local[2]', 'yarn' or 'spark://HOST:7077', but found "
              + Words.quote(master));
    }
    conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "gausscast " + scenario.name());
    conf.setIfMissing("spark.driver.maxResultSize", "0");
    // Clusters often default to Kryo, which cannot write records or Guava's collections.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!conf.contains("spark.jars")) {
      conf.setJars(JavaSparkContext.jarOfClass(SparkScheduler.class));
    }
    shipment = new Shipment(scenario, recording, engine);
    mostTasksInSlice =
        recording == Recording.NONE ? MOST_TASKS_IN_SLICE : MOST_RECORDED_TASKS_IN_SLICE;
  }

  @Override
  public void run(WorkQueue queue, Consumer<ChunkResult> results) {
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      Broadcast<Shipment> shipped = spark.broadcast(shipment);
      int tasksInSlice = 1;
      while (!queue.isDone()) {
        int slices = SLICES_PER_CORE * spark.defaultParallelism();
        int window = slices * tasksInSlice;
        List<WorkQueue.Slot> batch =
            Stream.generate(() -> queue.take(window)).takeWhile(Objects::nonNull).toList();
        // Tasks go to partitions in turn, so those that a slow one leaves undone come last.
        List<List<WorkQueue.Slot>> hands = deal(batch, slices);
        List<List<Task>> tasks =
            hands.stream().map(hand -> hand.stream().map(slot -> slot.task).toList()).toList();
        long start = System.nanoTime();
        List<List<TaskResult>> finished =
            batch.isEmpty()
                ? List.of()
                : spark
                    .parallelize(tasks, tasks.size())
                    .map(hand -> runHand(shipped.value(), hand))
                    .collect();
        for (int i = 0; i < hands.size(); i++) {
          Iterator<TaskResult> done = finished.get(i).iterator();
          for (WorkQueue.Slot slot : hands.get(i)) {
            if (done.hasNext()) {
              queue.finish(slot, done.next());
            } else {
              queue.giveBack(slot);
            }
          }
        }
        for (WorkQueue.Slot slot = queue.poll(); slot != null; slot = queue.poll()) {
          results.accept(slot.result());
        }
        // Long enough to hide the cost of a job, short enough that a kill loses little.
        boolean quick = System.nanoTime() - start < JOB_LENGTH.toNanos();
        tasksInSlice =
            quick ? Math.min(mostTasksInSlice, 2 * tasksInSlice) : Math.max(1, tasksInSlice / 2);
      }
    } catch (Exception e) {
      // Spark throws its checked exceptions undeclared.
      throw explained(e);
    }
  }

  private static List<List<WorkQueue.Slot>> deal(List<WorkQueue.Slot> batch, int players) {
    List<List<WorkQueue.Slot>> hands = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      if (i < players) {
        hands.add(new ArrayList<>());
      }
      hands.get(i % players).add(batch.get(i));
    }
    return hands;
  }

  /** Stops early when time is up. */
  private static List<TaskResult> runHand(Shipment shipment, List<Task> hand) throws IOException {
    Worker worker = shipment.newWorker();
    List<TaskResult> finished = new ArrayList<>();
    long start = System.nanoTime();
    do {
      finished.add(worker.run(hand.get(finished.size()), null));
    } while (finished.size() < hand.size() && System.nanoTime() - start < WorkQueue.MOST_NANOS);
    return finished;
  }

  private static RuntimeException explained(Exception e) {
    for (Throwable cause : Throwables.getCausalChain(e)) {
      if (cause instanceof TrialException || cause instanceof BadInputException) {
        return (RuntimeException) cause;
      }
    }
    if (e instanceof UncheckedIOException failedSave) {
      return failedSave;
    }
    String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new TrialException(
        "Spark failed: " + reason + "; finished trials are saved, and the same command resumes", e);
  }
}
