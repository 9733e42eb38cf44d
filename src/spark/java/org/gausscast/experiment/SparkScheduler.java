package org.gausscast.experiment;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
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

  private static final Duration JOB_LENGTH = Duration.ofSeconds(3);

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
  public void run(Iterator<Task> tasks, Consumer<ChunkResult> results) {
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      Broadcast<Shipment> shipped = spark.broadcast(shipment);
      int tasksInSlice = 1;
      while (tasks.hasNext()) {
        int slices = SLICES_PER_CORE * spark.defaultParallelism();
        List<Task> batch = Lists.newArrayList(Iterators.limit(tasks, slices * tasksInSlice));
        long start = System.nanoTime();
        spark
            .parallelize(batch, Math.min(slices, batch.size()))
            .mapPartitions(slice -> runSlice(shipped.value(), slice))
            .collect()
            .forEach(results);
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

  private static Iterator<ChunkResult> runSlice(Shipment shipment, Iterator<Task> slice)
      throws IOException {
    Worker worker = shipment.newWorker();
    return Iterators.transform(slice, task -> worker.run(task, null));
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
        "Spark failed: " + reason + "; finished chunks are saved, and the same command resumes", e);
  }
}
