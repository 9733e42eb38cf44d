package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultWarningsTest {
  @TempDir Path folder;

  private String warnings(String keys) {
    return Cli.ok(
            "run",
            Fixtures.write(folder, "s.yaml", "{trials: 40, " + keys + "}"),
            "--out",
            folder.resolve("out"),
            "--overwrite",
            "--quiet")
        .err();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network: {k: 3}, faults: {nodes: 1%}|faults.nodes: 1% of the 25 nodes of gaussian k = 3 rounds to no fault",
        "network: mesh:3x3, faults: {links: 2%}|faults.links: 2% of the 12 links of mesh:3x3 rounds to no fault",
        "network: {k: 10}, faults: {links: 2%, mode: block}, protocols: [reroot, flood]|in cell 0, most trials leave a healthy node with no path",
        "network: mesh:9x1, faults: {links: 0..1}, protocols: repair|in cell 1, most trials leave",
        "network: circulant:20:1, faults: {links: 2}, traffic: {load: 0.1}|in cell 0, most trials leave",
        "network: {k: 5}, faults: {nodes: 2, time: [1, 30]}|faults.time: in cell 1, every fault strikes after"
      })
  void aResultThatCannotMeanWhatItSeemsIsPointedOutAlsoInTheReport(String keys, String warning) {
    assertThat(warnings(keys)).startsWith("warning: ").contains(warning).hasLineCount(1);
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains(warning.replace("=", "&#x3D;"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network: {k: 3}, faults: {nodes: [0%, 2%]}",
        "network: {k: 10}, faults: {nodes: 12}, protocols: baseline",
        "network: mesh:8x8, faults: {nodes: 2}, links: {loss: 0.5}"
      })
  void aSoundResultGetsNone(String keys) {
    assertThat(warnings(keys)).isEmpty();
  }

  @Test
  void aProbabilitysCellHasNoCount() throws IOException {
    warnings("network: {k: 5}, faults: [{nodes: 2%}, {node_probability: 0.02}], protocols: flood");
    assertThat(Fixtures.csv(folder.resolve("out/summary.csv")))
        .extracting(row -> row.get("faults.nodes"))
        .containsExactly("2%", "");
  }
}
