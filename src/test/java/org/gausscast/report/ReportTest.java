package org.gausscast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  static final String AWKWARD =
      """
      name: "../</script><b>50% a_b & ü 漢"
      trials: 20
      network: {k: [3, 4]}
      faults: {nodes: 2}
      protocols: [{type: baseline, name: "=1+1"}, {type: reroot, name: "</script><img src=x>"}, {type: flood, name: "[a], \\"b\\" \\\\input{x} #$^~"}]
      """;

  @TempDir Path folder;

  private Path run(String yaml) {
    Cli.ok("run", Fixtures.write(folder, "s.yaml", yaml), "--out", folder.resolve("out"));
    return folder.resolve("out");
  }

  @Test
  void namesStayText() throws IOException {
    Path out = run(AWKWARD);
    Cli.ok("replay", out, "--cell", 0, "--trial", 0);
    for (String page : List.of("report.html", "replay-0-0.html")) {
      assertThat(out.resolve(page))
          .content(UTF_8)
          .doesNotContain("</script><b>", "<img src=x>")
          .contains("&lt;/script&gt;&lt;b&gt;50%");
    }
    for (String file : List.of("summary.csv", "trials.csv")) {
      assertThat(
              Fixtures.csv(out.resolve(file)).stream().map(row -> row.get("protocol")).distinct())
          .containsExactly("'=1+1", "</script><img src=x>", "[a], \"b\" \\input{x} #$^~");
    }
    assertThat(ResultFolder.open(out).results().protocols()).startsWith("=1+1");
    assertThat(out.resolve("summary.tex"))
        .content(UTF_8)
        .contains("50\\% a\\_b \\& ü [U+6F22]")
        .doesNotContain("\\input");
  }

  @Test
  void reportWritesTheSamePagesAgain() throws IOException {
    Path out = run(AWKWARD);
    Path html = Files.move(out.resolve("report.html"), folder.resolve("report.html"));
    Path tex = Files.move(out.resolve("summary.tex"), folder.resolve("summary.tex"));
    Cli.ok("report", out);
    assertThat(Files.mismatch(html, out.resolve("report.html"))).isEqualTo(-1);
    assertThat(Files.mismatch(tex, out.resolve("summary.tex"))).isEqualTo(-1);
  }

  @Test
  void theFindingComesFromTheData() {
    // Half of G_3's 24 other nodes are leaves. The root is a fixed boundary step from the fault, so
    // the relocations add up to 56 - 3 hops, and (3 + 53 / 24) / 3 = 1.74.
    Results results =
        Experiment.of(Scenario.builder().gaussian(3).nodeFaults(1).allPlacements().build()).run();
    assertThat(Finding.of(results))
        .startsWith(
            "reroot reached every healthy node in all 24 trials, against 50.00% for baseline.")
        .contains(
            "100% of the healthy nodes on average, against 94.44% for baseline",
            "1.74 times the steps");
  }

  @Test
  void aTraceAccountsForItsTrialsRow() throws IOException {
    Path out =
        run(
            """
            trials: 6
            network: {k: 5}
            faults: {nodes: 2, links: 3, time: {distribution: uniform, min: 0, max: 2}}
            detection: reported
            links: {delay: [1, {distribution: exponential, mean: 1}], loss: 0.02}
            protocols: [baseline, reroot, repair, flood]
            """);
    Set<String> words = new HashSet<>();
    for (Map<String, String> row : Fixtures.csv(out.resolve("trials.csv"))) {
      Cli.ok(
          "replay",
          out,
          "--cell",
          row.get("cell"),
          "--trial",
          row.get("trial"),
          "--out",
          folder.resolve("trace.csv"));
      List<Map<String, String>> hops =
          Fixtures.csv(folder.resolve("trace.csv")).stream()
              .filter(hop -> hop.get("protocol").equals(row.get("protocol")))
              .toList();
      List<Map<String, String>> payloads =
          hops.stream().filter(hop -> !hop.get("kind").equals("report")).toList();
      List<String> failed = Splitter.on(' ').splitToList(row.get("failed_nodes"));
      List<Map<String, String>> firsts =
          payloads.stream()
              .filter(
                  hop ->
                      hop.get("fate").equals("delivered") && !failed.contains(hop.get("receiver")))
              .toList();
      assertThat(payloads).hasSize(Integer.parseInt(row.get("messages")));
      assertThat(hops.size() - payloads.size()).hasToString(row.get("control_messages"));
      assertThat(payloads.stream().filter(hop -> hop.get("fate").equals("duplicate")).count())
          .hasToString(row.get("duplicates"));
      assertThat(firsts.stream().map(hop -> hop.get("receiver")))
          .doesNotHaveDuplicates()
          .hasSize(Integer.parseInt(row.get("reach")) - 1);
      assertThat(firsts.get(firsts.size() - 1).get("arrived")).isEqualTo(row.get("steps"));
      hops.forEach(hop -> Collections.addAll(words, hop.get("kind"), hop.get("fate")));
    }
    assertThat(words)
        .containsExactlyInAnyOrder(
            "payload",
            "relocation",
            "repair",
            "report",
            "delivered",
            "duplicate",
            "failed-node",
            "failed-link",
            "lost");
  }

  @Test
  void aReplayNeedsOnlyTheResultFolder() throws IOException {
    Path graph = Fixtures.write(folder, "g.csv", "New York,=cmd\n=cmd,a:b\na:b,New York\n");
    Path out =
        run(
            "{trials: 1, network: {topology: file, path: g.csv}, source: =cmd, faults: {fixed: [{node: New York}, {link: [New York, 'a:b']}]}}");
    assertThat(Fixtures.csv(out.resolve("trials.csv")).get(0))
        .containsEntry("source", "'=cmd")
        .containsEntry("failed_nodes", "New%20York")
        .containsEntry("failed_links", "New%20York:a%3Ab");
    Files.delete(graph);
    Cli.ok(
        "replay",
        Files.move(out, folder.resolve("moved")),
        "--cell",
        0,
        "--trial",
        0,
        "--out",
        folder.resolve("t.csv"));
    assertThat(folder.resolve("t.csv"))
        .content()
        .contains("baseline,0,1,'=cmd,a:b,payload,delivered");
  }

  @Test
  void aReplayOfSixProtocolsAtK200IsUnderFiveMegabytes() throws IOException {
    Path out =
        run(
            "{trials: 1, network: {k: 200}, faults: {nodes: 3}, links: {delay: {distribution: exponential, mean: 1}}, protocols: [baseline, reroot, repair, reroot-repair, independent-trees, flood]}");
    Cli.ok("replay", out, "--cell", 0, "--trial", 0);
    assertThat(Files.size(out.resolve("replay-0-0.html"))).isLessThan(5_000_000);
  }

  @Test
  void refusesWhatCannotBeReplayed() throws IOException {
    Path out = run("{trials: 5, network: {k: 3}}");
    Function<Cli, String> refusal = result -> result.exit() + " " + result.err();
    assertThat(refusal.apply(Cli.run("replay", out, "--cell", 1, "--trial", 0)))
        .startsWith("2 --cell: 1 is out of range; the cells are 0 to 0");
    assertThat(refusal.apply(Cli.run("replay", out, "--cell", 0, "--trial", 5)))
        .startsWith("2 --trial: 5 is out of range");
    assertThat(
            refusal.apply(
                Cli.run(
                    "replay", out, "--cell", 0, "--trial", 0, "--out", out.resolve("trials.csv"))))
        .startsWith("2 --out")
        .contains("part of a result");
    Files.writeString(out.resolve("summary.csv"), "cell,topology\n0,gaussian\n");
    assertThat(refusal.apply(Cli.run("report", out)))
        .startsWith("2 ")
        .contains("summary.csv:2: damaged");
    Files.writeString(
        out.resolve("run.json"),
        Files.readString(out.resolve("run.json")).replace("\"format\": 3", "\"format\": 4"));
    assertThat(refusal.apply(Cli.run("report", out)))
        .startsWith("2 ")
        .contains("format 4 is newer");
  }
}
