package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ObjectArrays;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.RunListener;
import org.gausscast.report.Report;
import org.gausscast.results.Results;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;

/** Times whole processes, start-up included. Its {@code main} is the process for library runs. */
final class WholeRuns implements AutoCloseable {
  private static final String RELEASE = "52849acb8d5504bdc907ff27e4f6001d1243ec5b";

  private static final String JAR = "target/bench/gausscast.jar";

  private final Path folder = Files.createTempDirectory("gausscast-bench");

  WholeRuns() throws IOException {}

  Path folder() {
    return folder;
  }

  /** The command line that runs a scenario from the jar. */
  List<String> jar(String scenario, String... flags) {
    return run(java("-jar", JAR), "out", scenario, flags);
  }

  /** The same through the launcher, as the manual has it. Its first run builds the jar. */
  List<String> launched(String scenario, String... flags) {
    return run(List.of("./gausscast"), "out", scenario, flags);
  }

  /** The same for a command such as {@code reliability}. */
  List<String> study(String command, String scenario) {
    return java("-jar", JAR, command, file(scenario), "--out", folder + "/study");
  }

  /** The same through the last release's launcher. */
  List<String> released(String scenario, String... flags) throws IOException, InterruptedException {
    return run(List.of(release().resolve("gausscast").toString()), "released", scenario, flags);
  }

  /** The same from its jar. */
  List<String> releasedJar(String scenario) throws IOException, InterruptedException {
    return run(java("-jar", release() + "/target/gausscast.jar"), "released", scenario);
  }

  /** The last release's folder, which is taken from the history and built. */
  private Path release() throws IOException, InterruptedException {
    Path source = folder.resolve("release");
    if (!Files.exists(source)) {
      Files.createDirectories(source);
      output(List.of("git", "archive", "--output", folder + "/release.tar", RELEASE));
      output(List.of("tar", "-xf", folder + "/release.tar", "-C", source.toString()));
      output(List.of(source + "/gausscast", "--version"));
    }
    return source;
  }

  /** One run on one thread, over the messages that its summary counts. */
  double nanosPerMessage(String scenario, String... flags)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    output(jar(scenario, ObjectArrays.concat(flags, "--threads=1")));
    double nanos = (double) (System.nanoTime() - start);
    return nanos
        / Fixtures.csv(folder.resolve("out/summary.csv")).stream()
            .mapToDouble(
                row ->
                    Double.parseDouble(row.get("trials"))
                        * Double.parseDouble(row.get("messages_mean")))
            .sum();
  }

  private List<String> run(List<String> program, String out, String scenario, String... flags) {
    return ImmutableList.<String>builder()
        .addAll(program)
        .add("run", file(scenario), "--out", folder + "/" + out, "--overwrite", "--quiet")
        .add(flags)
        .build();
  }

  private static List<String> java(String... arguments) {
    return ImmutableList.<String>builder()
        .add(Program.JAVA.toString(), Jmh.SERIAL)
        .add(arguments)
        .build();
  }

  /** The command line that runs a scenario through {@link #main}. */
  List<String> library(String job, String scenario) {
    return java(
        "-cp",
        System.getProperty("java.class.path"),
        WholeRuns.class.getName(),
        job,
        file(scenario),
        folder + "/out");
  }

  private String file(String scenario) {
    return scenario.endsWith(".yaml")
        ? scenario
        : Fixtures.write(folder, Integer.toHexString(scenario.hashCode()) + ".yaml", scenario)
            .toString();
  }

  /** The median seconds of each command. They take turns, so that drift touches all alike. */
  double[] seconds(List<List<String>> commands) throws IOException, InterruptedException {
    return seconds(3, commands);
  }

  double[] seconds(int repeats, List<List<String>> commands)
      throws IOException, InterruptedException {
    double[][] times = new double[commands.size()][repeats];
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (int i = 0; i < commands.size(); i++) {
        long start = System.nanoTime();
        output(commands.get(i));
        times[i][repeat] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(times)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[repeats / 2])
        .toArray();
  }

  @CanIgnoreReturnValue
  String output(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    checkState(process.waitFor() == 0, output);
    return output.strip();
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  /** The job, the scenario and the result folder. */
  public static void main(String[] args) throws IOException {
    Experiment experiment = Experiment.of(Scenario.load(Path.of(args[1]))).overwrite(true);
    Path out = Path.of(args[2]);
    switch (args[0]) {
      case "unsaved" -> experiment.run();
      case "peak-heap" -> printPeakHeap(experiment);
      case "saved" -> experiment.runInto(out, results -> {});
      case "report-share" -> printReportShare(experiment.engine(Engine.EVENT), out);
      default -> printLiveHeap(experiment, out);
    }
  }

  private static void printReportShare(Experiment experiment, Path out) throws IOException {
    long start = System.nanoTime();
    experiment.runInto(
        out,
        results -> {
          long ran = System.nanoTime();
          Report.write(results);
          System.out.println((double) (System.nanoTime() - ran) / (double) (ran - start));
        });
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  /** Looks from another thread, and so in the middle of trials. */
  private static void printPeakHeap(Experiment experiment) {
    CompletableFuture<Results> run = CompletableFuture.supplyAsync(experiment.threads(1)::run);
    long most = 0;
    while (!run.isDone()) {
      most = Math.max(most, liveHeap());
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
    run.join();
    System.out.println(most);
  }

  /** The most that survives a full collection, looked at after each twentieth of the run. */
  private static void printLiveHeap(Experiment experiment, Path out) throws IOException {
    List<Long> live = new ArrayList<>();
    RunListener sampler =
        new RunListener() {
          @Override
          public void progress(long trialsDone, long trials, double share) {
            if (share * 20 > live.size()) {
              live.add(liveHeap());
            }
          }
        };
    experiment.listener(sampler).runInto(out, results -> {});
    System.out.println(Collections.max(live));
  }
}
