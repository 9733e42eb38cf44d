package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Cancellation;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Runs units as Spark jobs, which Spark schedules and retries. Each job is a bounded batch whose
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
  private int tasksInSlice = 1;

  // Null until there is work.
  private @Nullable JavaSparkContext spark;
  private @Nullable Broadcast<Shipment> shipped;

  SparkScheduler(String master, Scenario scenario, Recording recording, Engines engines) {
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
      // The path is percent-encoded, which Spark undoes only in a URI. It splits the list at
      // commas.
      Stream<String> paths = Arrays.stream(JavaSparkContext.jarOfClass(SparkScheduler.class));
      conf.setJars(paths.map(path -> "file:" + path.replace(",", "%2C")).toArray(String[]::new));
    }
    shipment = new Shipment(scenario, recording, engines);
    mostTasksInSlice =
        recording == Recording.NONE ? MOST_TASKS_IN_SLICE : MOST_RECORDED_TASKS_IN_SLICE;
  }

  @Override
  public <U extends Unit<R>, R> void run(WorkQueue<U, R> queue, Consumer<R> results) {
    try {
      if (spark == null) {
        spark = new JavaSparkContext(conf);
        shipped = spark.broadcast(shipment);
      }
      Broadcast<Shipment> onExecutors = requireNonNull(shipped);
      while (!queue.isDone()) {
        int slices = SLICES_PER_CORE * spark.defaultParallelism();
        int window = slices * tasksInSlice;
        List<WorkQueue<U, R>.Slot> batch =
            Stream.generate(() -> queue.take(window)).takeWhile(Objects::nonNull).toList();
        // Units go to partitions in turn, so those that a slow one leaves undone come last.
        List<List<WorkQueue<U, R>.Slot>> hands = deal(batch, slices);
        List<List<U>> units =
            hands.stream().map(hand -> hand.stream().map(slot -> slot.unit).toList()).toList();
        long start = System.nanoTime();
        List<List<R>> finished =
            batch.isEmpty()
                ? List.of()
                : spark
                    .parallelize(units, units.size())
                    .map(hand -> SparkScheduler.<R>runHand(onExecutors.value(), hand))
                    .collect();
        for (int i = 0; i < hands.size(); i++) {
          Iterator<R> done = finished.get(i).iterator();
          for (var slot : hands.get(i)) {
            slot.taken = done.hasNext();
            if (slot.taken) {
              queue.finish(slot, done.next());
            }
          }
        }
        for (var slot = queue.poll(); slot != null; slot = queue.poll()) {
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

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  private static <T> List<List<T>> deal(List<T> batch, int players) {
    List<List<T>> hands = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      if (i < players) {
        hands.add(new ArrayList<>());
      }
      hands.get(i % players).add(batch.get(i));
    }
    return hands;
  }

  /** Stops early when time is up. */
  private static <R> List<R> runHand(Shipment shipment, List<? extends Unit<R>> hand)
      throws IOException {
    Worker worker = shipment.newWorker();
    List<R> finished = new ArrayList<>();
    long start = System.nanoTime();
    do {
      finished.add(hand.get(finished.size()).run(worker));
    } while (finished.size() < hand.size() && System.nanoTime() - start < WorkQueue.MOST_NANOS);
    return finished;
  }

  private static RuntimeException explained(Exception e) {
    for (Throwable cause : Throwables.getCausalChain(e)) {
      if (cause instanceof TrialException || cause instanceof BadInputException) {
        return (RuntimeException) cause;
      }
    }
    if (e instanceof InterruptedException) {
      return Cancellation.ofInterrupted();
    }
    if (e instanceof UncheckedIOException failedSave) {
      return failedSave;
    }
    String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new TrialException(
        "Spark failed: " + reason + "; finished work is saved, and the same command resumes", e);
  }
}
