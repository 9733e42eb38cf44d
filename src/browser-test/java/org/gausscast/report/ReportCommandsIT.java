package org.gausscast.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that the report of a shipped scenario prints, in each of its views. */
class ReportCommandsIT {
  /** It takes each choice of the x axis in turn, and with {@code -Dthorough} of every control. */
  private static final String COMMANDS =
      """
      (() => {
        const found = new Set();
        const collect = () => document.querySelectorAll(".command code").forEach(code => found.add(code.textContent));
        collect();
        for (const id of [...document.querySelectorAll("select")].map(select => select.id).reverse()) {
          const all = [...document.getElementById(id)?.options ?? []].map(option => option.value);
          for (const value of thorough || id === "x-axis" ? all : all.slice(0, 1)) {
            const select = Object.assign(document.getElementById(id), {value});
            select.dispatchEvent(new Event("change"));
            collect();
          }
          if (all.length) Object.assign(document.getElementById(id), {value: all[0]}).dispatchEvent(new Event("change"));
        }
        return [...found];
      })()""";

  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\\S)+");

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  static Stream<String> shipped() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void eachRuns(String scenario) throws IOException {
    String keys = Files.readString(Path.of(scenario));
    String trials = "trials=" + (keys.contains("traffic:") ? 1 : 20);
    check(
        keys.contains("trials: all")
            ? List.of("run", scenario)
            : List.of("run", scenario, "--set", trials));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run scenarios/quick.yaml --set network.k=3 --set trials=1 --set traffic={unicast:[0.1,0.2]}",
        "run scenarios/quick.yaml --set network.k=3 --set record=none --set faults.nodes=0..1",
        "run scenarios/quick.yaml --set network.k=3 --set record=failures",
        "run scenarios/quick.yaml --set network.k=[2,5] --set faults.nodes=2 --set trials=3 --set protocols=baseline --set links.loss=0.9",
        "reliability scenarios/reliability.yaml --set network.k=2 --budget 10000",
        "worst scenarios/quick.yaml --set network.k=3",
        "capacity scenarios/quick.yaml --set network.k=2 --set faults.nodes=0"
      })
  void andSoDoThoseOfOtherKindsOfResult(String command) throws IOException {
    check(Splitter.on(' ').splitToStream(command).map(word -> word.replace(":", ": ")).toList());
  }

  private void check(List<String> command) throws IOException {
    Path out = Files.createTempDirectory(folder, "a b").resolve("out");
    Cli.ok(Stream.concat(command.stream(), Stream.of("--out", out)).toArray());
    browser.open(out.resolve("report.html"));
    List<JsonElement> printed =
        browser
            .evaluate(COMMANDS.replace("thorough", "" + Fixtures.THOROUGH))
            .getAsJsonArray()
            .asList();
    assertThat(printed)
        .allSatisfy(
            line -> {
              for (String part : Splitter.on(" && ").split(line.getAsString())) {
                Cli.ok(
                    WORD.matcher(part)
                        .results()
                        .skip(1)
                        .map(word -> word.group().replace("'", ""))
                        .map(word -> word.endsWith(".pdf") ? out.resolveSibling(word) : word)
                        .toArray());
              }
            });
    assertThat(printed.isEmpty())
        .isEqualTo(browser.texts(".chart, .view").isEmpty() && browser.texts("#worst").isEmpty());
    browser.assertQuietAndOffline();
  }
}
