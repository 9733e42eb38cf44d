package org.gausscast.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gausscast.experiment.Experiment;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private static Scenario scenario(long seed) {
    return Scenario.builder().gaussian(3, 4).nodeFaults(2).trials(9000).seed(seed).build();
  }

  private Experiment experiment(long seed, long stopAfterTrials) {
    return Experiment.of(scenario(seed))
        .listener(new StoppingListener(notices, (double) stopAfterTrials, "stopped"));
  }

  private Path run(String name, long seed) throws IOException {
    experiment(seed, Long.MAX_VALUE).runInto(folder.resolve(name), results -> {});
    return folder.resolve(name);
  }

  private Path runPartly(String name) {
    assertThatThrownBy(() -> experiment(1, 12_000).runInto(folder.resolve(name), results -> {}))
        .hasMessage("stopped");
    return folder.resolve(name);
  }

  @Test
  void aStoppedRunLooksUnfinishedAndResumes() throws IOException {
    Path stopped = runPartly("stopped");
    assertThat(stopped.resolve("trials.csv")).doesNotExist();
    assertThat(stopped.resolve("summary.csv")).doesNotExist();
    assertThatThrownBy(() -> ResultFolder.open(stopped)).hasMessageContaining("incomplete");
    Fixtures.assertSameCsvFiles(run("stopped", 1), run("plain", 1));
    assertThat(notices)
        .singleElement()
        .asString()
        .matches("Resuming: 1[2-7],\\d{3} of 18,000 trials are already saved");
  }

  @Test
  void resumesFromWhateverATornOrGarbledFileLeaves() throws IOException {
    Path plain = run("plain", 1);
    Random random = new Random(8);
    for (int i = 0; i < 16; i++) {
      Path file = runPartly("torn" + i).resolve(i % 2 == 0 ? Journal.LOG : Journal.ROWS);
      byte[] bytes = Files.readAllBytes(file);
      int at = i < 4 ? 5 : random.nextInt(bytes.length);
      bytes[at] ^= 0x40;
      Files.write(file, i % 4 < 2 ? Arrays.copyOf(bytes, at) : bytes);
      Fixtures.assertSameCsvFiles(run("torn" + i, 1), plain);
    }
  }

  @Test
  void aFailureWhileFinishingLosesNoTrial() throws IOException {
    Path out = folder.resolve("out");
    assertThatThrownBy(
            () ->
                experiment(1, Long.MAX_VALUE)
                    .runInto(
                        out,
                        results -> {
                          throw new IOException("No space left on device");
                        }))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(() -> ResultFolder.open(out)).hasMessageContaining("incomplete");
    Fixtures.assertSameCsvFiles(run("out", 1), run("plain", 1));
    assertThat(notices).containsExactly("Resuming: 18,000 of 18,000 trials are already saved");
  }

  @Test
  void earlierResultsMoveAsideAndOtherFilesStay() throws IOException {
    Path out = run("out", 1);
    Fixtures.write(out, "notes.txt", "mine");
    run("out", 1);
    assertThat(out.resolve("previous")).doesNotExist();
    run("out", 2);
    run("out", 3);
    assertThat(notices)
        .filteredOn(notice -> notice.startsWith("Moved"))
        .hasSize(2)
        .last()
        .asString()
        .endsWith(out.resolve("previous/2").toString());
    Fixtures.assertSameCsvFiles(out.resolve("previous/1"), run("first", 1));
    assertThat(ResultFolder.open(out.resolve("previous/2")).scenarioJson()).contains("\"seed\":2");

    experiment(4, Long.MAX_VALUE).overwrite(true).runInto(out, results -> {});
    assertThat(out.resolve("previous/3")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("mine");
  }

  @Test
  void aFileThatIsNotOursIsNeverWrittenOver() throws IOException {
    Path mine = Fixtures.write(Files.createDirectory(folder.resolve("out")), "summary.csv", "mine");
    assertThatThrownBy(
            () -> experiment(1, 1).overwrite(true).runInto(folder.resolve("out"), results -> {}))
        .isInstanceOf(BadInputException.class);
    assertThat(mine).hasContent("mine");
  }

  @Test
  void theSummaryReadsBackAsItWasWritten() throws IOException {
    Path out = run("out", 1);
    StringWriter again = new StringWriter();
    SummaryCsv.write(ResultFolder.open(out).results(), again);
    assertThat(out.resolve("summary.csv")).hasContent(again.toString());
  }

  private Path shard(long seed, int index, int count) throws IOException {
    Path out = folder.resolve("shard-" + seed + "-" + index + "-" + count);
    assertThat(
            Experiment.of(scenario(seed))
                .shard(new Shard(index, count))
                .runInto(out, results -> {}))
        .isEmpty();
    return out;
  }

  private void merge(Path... shards) throws IOException {
    Shards.merge(List.of(shards), folder.resolve("merged"), false, notices::add, results -> {});
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void shardsMergeIntoThePlainRun(int count) throws IOException {
    Path[] shards = new Path[count];
    for (int i = 0; i < count; i++) {
      shards[i] = shard(1, count - i, count);
    }
    merge(shards);
    Fixtures.assertSameCsvFiles(folder.resolve("merged"), run("plain", 1));
    assertThat(folder.resolve("merged/run.json"))
        .hasSameTextualContentAs(folder.resolve("plain/run.json"));
  }

  @Test
  void mergeNamesEachShardThatIsWrong() throws IOException {
    Path one = shard(1, 1, 3);
    Path two = shard(1, 2, 3);
    Path three = shard(1, 3, 3);
    Path foreign = shard(2, 3, 3);
    assertThatThrownBy(() -> merge(one, three)).hasMessage("missing shard 2/3");
    assertThatThrownBy(() -> merge(one, two, three, two))
        .hasMessageStartingWith(two + ": shard 2/3 is repeated");
    assertThatThrownBy(() -> merge(foreign, one, two))
        .hasMessageStartingWith(foreign + ": a foreign shard (3/3): its scenario differs");
    assertThatThrownBy(() -> merge(one, two, run("plain", 1))).hasMessageContaining("not a shard");
    assertThatThrownBy(() -> ResultFolder.open(one)).hasMessageContaining("only shard 1/3");
    Files.write(
        two.resolve(Journal.ROWS),
        Arrays.copyOf(Files.readAllBytes(two.resolve(Journal.ROWS)), 999));
    assertThatThrownBy(() -> merge(one, two, three))
        .hasMessageStartingWith(two + ": shard 2/3 is damaged");
    assertThat(folder.resolve("merged")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"../../up, up", "/etc/x, etc_x", "'..', scenario", "a b\\c, a_b_c", "-rf, rf"})
  void aNameCannotMoveTheFolder(String name, String expected) {
    assertThat(
            ResultFolder.defaultFor(Scenario.builder().gaussian(1).set("name", name).build(), ""))
        .isEqualTo(Path.of("output", expected));
  }
}
