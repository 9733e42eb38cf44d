package org.gausscast.experiment;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.reliability.Reliability;
import org.gausscast.report.Report;
import org.gausscast.results.Layout;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.gausscast.testing.Fixtures;
import org.gausscast.worst.WorstSearch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all studies get from the one runner. */
class StudyTest {
  private static final String JOURNAL = "chunks.gausscast-progress";

  @TempDir Path folder;

  static Stream<Study<?>> studies() {
    return Stream.of(
        new WorstSearch(12_000),
        new Reliability().withBudget(20_000),
        new Capacity(TrafficAxis.LOAD));
  }

  private static Scenario scenario(Study<?> study) {
    boolean isSlow = study instanceof Capacity;
    return Scenario.builder()
        .set("network", isSlow ? "mesh:3x1" : "gaussian:4")
        .nodeFaults(isSlow ? 1 : 4)
        .trials(2)
        .protocols(isSlow ? new String[] {"flood"} : new String[] {"baseline", "reroot"})
        .build();
  }

  /** Stops a study once it has saved a number of units more. */
  private record Stop(AtomicInteger unitsLeft, List<String> notices) implements RunListener {
    @Override
    public void notice(String message) {
      notices.add(message);
    }

    @Override
    public void progress(long done, long all, double share) {
      assertThat(share).isBetween(0.0, 1.0);
      checkState(unitsLeft.decrementAndGet() != 0, "stopped");
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aStoppedStudyWithATornJournalResumesToTheSameBytes(Study<?> study) throws IOException {
    Experiment experiment = Experiment.of(scenario(study));
    experiment.threads(1).runInto(folder.resolve("whole"), study, Report::write);
    Path out = folder.resolve("out");
    List<String> notices = new ArrayList<>();
    for (int cut : new int[] {3, 0}) {
      experiment.threads(2 + cut).listener(new Stop(new AtomicInteger(2), notices));
      assertThatThrownBy(() -> experiment.runInto(out, study, Report::write)).hasMessage("stopped");
      byte[] journal = Files.readAllBytes(out.resolve(JOURNAL));
      Files.write(out.resolve(JOURNAL), Arrays.copyOf(journal, journal.length - cut));
      assertThatThrownBy(() -> ResultFolder.open(out))
          .hasMessageContaining("'gausscast " + study.command() + "'");
    }
    experiment
        .engine(Engine.EVENT)
        .listener(new Stop(new AtomicInteger(-1), notices))
        .runInto(out, study, Report::write);
    assertThat(notices)
        .filteredOn(each -> each.startsWith("Resuming"))
        .containsExactly(
            "Resuming from the 1 unit of work already saved",
            "Resuming from the 3 units of work already saved");
    Fixtures.assertSameStudy(out, folder.resolve("whole"));
    assertThat(out.resolve(JOURNAL)).doesNotExist();
    assertThat(out.resolve("report.html")).content().contains("\"studied\":[\"");
  }

  /** Spark sends them so. */
  @ParameterizedTest
  @MethodSource("studies")
  @Tag("slow")
  void everyUnitCanBeSerialized(Study<?> study) {
    Scenario studied = scenario(study).changed(study::adapted);
    Engines engines = Engines.cautious(Engine.AUTO, false);
    Worker worker = new Worker(studied, Layout.of(studied), Recording.NONE, engines, false);
    Scheduler remote =
        new Scheduler() {
          @Override
          public <U extends Unit<R>, R> void run(WorkQueue<U, R> queue, Consumer<R> results) {
            for (var slot = queue.take(1); slot != null; slot = queue.take(1)) {
              queue.finish(slot, copy(slot.unit).run(worker));
              results.accept(queue.poll().result());
            }
          }
        };
    assertThat(Lists.transform(rows(study.plan(studied), engines, remote), StudyRow::columns))
        .isEqualTo(Lists.transform(Experiment.of(studied).run(study), StudyRow::columns));
  }

  private static <F, R> List<R> rows(StudyPlan<F, R> plan, Engines engines, Scheduler scheduler) {
    return plan.rows()
        .apply(
            new StudyRun<>(plan.searches(), engines, scheduler, null, new RunListener() {}).run());
  }

  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private static <T> T copy(T unit) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(unit);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({"reliability, 20000", "capacity, 300"})
  void hoursOfWorkAreAnnouncedBeforeAnyRuns(String command, int k) {
    List<String> notices = new ArrayList<>();
    Experiment experiment =
        Experiment.of(Scenario.builder().gaussian(k).nodeFaults(2).protocols("reroot").build())
            .threads(1)
            .listener(
                new RunListener() {
                  @Override
                  public void notice(String message) {
                    notices.add(message);
                  }

                  @Override
                  public void started(long done, long all) {
                    throw new IllegalStateException("stopped");
                  }
                });
    Study<?> study =
        command.equals("capacity") ? new Capacity(TrafficAxis.LOAD) : new Reliability();
    assertThatThrownBy(() -> experiment.run(study)).hasMessage("stopped");
    assertThat(notices)
        .anyMatch(each -> each.matches("This may take roughly \\d+ (hours|days) .*"));
  }

  /** Each would run for days. */
  @ParameterizedTest
  @ValueSource(strings = {"worst", "reliability", "capacity", "run"})
  void anInterruptStopsEveryThread(String command) throws Exception {
    ScenarioBuilder keys = Scenario.builder().gaussian(31).nodeFaults(200).protocols("multi-root");
    if (command.equals("run")) {
      keys.nodeFaults(0).set("traffic", Map.of("load", 0.1, "duration", 1e6)).set("record", "none");
    }
    CountDownLatch started = new CountDownLatch(1);
    Experiment experiment =
        Experiment.of(keys.build())
            .listener(
                new RunListener() {
                  @Override
                  public void started(long done, long all) {
                    started.countDown();
                  }
                });
    FutureTask<Object> work =
        new FutureTask<>(
            () ->
                switch (command) {
                  case "worst" -> experiment.run(new WorstSearch(1_000_000_000));
                  case "reliability" ->
                      experiment.run(
                          new Reliability().withPrecision(1e-6).withBudget(Long.MAX_VALUE / 2));
                  case "capacity" -> experiment.run(new Capacity(TrafficAxis.LOAD));
                  default -> experiment.run();
                });
    ThreadGroup group = new ThreadGroup(command);
    Thread caller = new Thread(group, work);
    caller.start();
    started.await();
    Thread.sleep(100);
    caller.interrupt();
    assertThatThrownBy(work::get).hasCauseInstanceOf(CancellationException.class);
    Thread[] threads = new Thread[200];
    for (Thread thread : Arrays.copyOf(threads, group.enumerate(threads))) {
      thread.join(60_000);
      assertThat(thread.isAlive()).as(thread.getName()).isFalse();
    }
  }

  @Test
  void anotherStudyMovesThePlacementsAsideButARunLeavesTheUsersCopy() throws IOException {
    String keys =
        "network: {k: 3}, faults: {nodes: [1, 3]}, protocols: reroot, trials: 9, record: none";
    Cli worst = Cli.onKeys("worst", folder, keys);
    assertThat(worst.err()).contains("trials and record play no part in 'worst'");
    Path out = folder.resolve("out");
    String placement = Files.readString(out.resolve("cell-1-reroot.yaml"));
    Fixtures.write(out, "cell-1-mine.yaml", placement);
    Cli.onKeys("reliability", folder, keys, "--budget", 10_000);
    assertThat(out.resolve("cell-1-mine.yaml")).hasContent(placement);
    assertThat(out.resolve("cell-1-reroot.yaml")).doesNotExist();
    assertThat(out.resolve("previous/1/cell-1-reroot.yaml")).hasContent(placement);
    Cli.onKeys("run", folder, keys);
    Fixtures.write(out, "cell-1-reroot.yaml", placement);
    Cli.ok("run", out.resolve("cell-1-reroot.yaml"), "--out", out, "--overwrite");
    assertThat(out.resolve("cell-1-reroot.yaml")).hasContent(placement);
  }
}
