package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.gausscast.cli.Cli;
import org.gausscast.results.ResultFolder;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

@Timeout(120)
class PagesIT {
  /** Each point's place in pixels, turned back into values by the ticks that are painted. */
  private static final String CHARTS =
      """
      [...document.querySelectorAll(".chart")].flatMap(chart => {
        const reader = (axis, log) => {
          const ticks = [...chart.querySelectorAll(`.${axis}-tick`)].map(tick => [Number(tick.getAttribute(axis)),
            parseFloat(tick.textContent) * ({"%": 0.01, k: 1e3, M: 1e6}[tick.textContent.at(-1)] ?? 1)]).filter(([, value]) => !log || value > 0);
          const [[a, from], [b, to]] = [ticks[0], ticks.at(-1)];
          return pixel => (log ? from * (to / from) ** ((pixel - a) / (b - a)) : from + (to - from) * (pixel - a) / (b - a));
        };
        const [x, y] = [reader("x", document.getElementById("logX")?.checked), reader("y", document.getElementById("logY").checked)];
        return [...chart.querySelectorAll("[data-protocol]")].flatMap(series => [...series.querySelectorAll(".point")].map(point => {
          const [cx, cy] = [point.cx.baseVal.value, point.cy.baseVal.value];
          const bar = [...series.querySelectorAll(".bar")].map(each => each.getBBox()).find(box => Math.abs(box.x - cx) < 0.01);
          return {...chart.dataset, ...point.dataset, ...series.dataset, x: x(cx), y: y(cy), pixel: y(cy - 1) - y(cy), bar: bar && [y(bar.y + bar.height), y(bar.y)],
            strayMarkers: [...series.querySelectorAll(".marker")].map(marker => marker.transform.baseVal[0].matrix).filter(({e, f}) =>
              ![...series.querySelectorAll(".point")].some(each => Math.hypot(each.cx.baseVal.value - e, each.cy.baseVal.value - f) < 0.01)).length};
        }));
      })""";

  @TempDir static Path downloads;
  @TempDir Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  private Path run(Object scenario, String... flags) {
    Path out = folder.resolve("out");
    Cli.ok(Stream.concat(Stream.of("run", scenario, "--out", out), Arrays.stream(flags)).toArray());
    return out;
  }

  /** Every point drawn equals its row of summary.csv, and every row in view is drawn. */
  private static void assertChartsEqual(List<Map<String, String>> rows, String xColumn) {
    JsonArray points = browser.evaluate(CHARTS).getAsJsonArray();
    // Steps are those of successful trials, which some rows lack.
    assertThat(points)
        .hasSize(
            3 * rows.size()
                + (int) rows.stream().filter(row -> !row.get("successes").equals("0")).count());
    for (JsonElement each : points) {
      JsonObject drawn = each.getAsJsonObject();
      String measure = drawn.get("measure").getAsString();
      Map<String, String> row =
          rows.stream()
              .filter(
                  r ->
                      r.get("protocol").equals(drawn.get("protocol").getAsString())
                          && r.get("cell").equals(drawn.get("cell").getAsString()))
              .findFirst()
              .orElseThrow();
      double pixel = drawn.get("pixel").getAsDouble();
      ToDoubleFunction<String> stored = suffix -> Double.parseDouble(row.get(measure + suffix));
      assertThat(drawn.get("panel").getAsString()).isEqualTo(row.get("mode"));
      assertThat(drawn.get("strayMarkers").getAsInt()).isZero();
      assertThat(drawn.get("x").getAsDouble())
          .isCloseTo(Double.parseDouble(row.get(xColumn)), within(0.01));
      assertThat(drawn.get("y").getAsDouble())
          .isCloseTo(
              stored.applyAsDouble(measure.equals("success") ? "_rate" : "_mean"),
              within(pixel / 20));
      if (drawn.has("bar")) {
        assertThat(drawn.getAsJsonArray("bar").get(0).getAsDouble())
            .isCloseTo(stored.applyAsDouble("_low"), within(pixel / 20));
        assertThat(drawn.getAsJsonArray("bar").get(1).getAsDouble())
            .isCloseTo(stored.applyAsDouble("_high"), within(pixel / 20));
      } else if (!row.get(measure + "_low").isEmpty()) {
        assertThat(stored.applyAsDouble("_high") - stored.applyAsDouble("_low"))
            .as("a bar is left out only if it fits its marker")
            .isLessThan(9.1 * pixel);
      }
    }
  }

  @Test
  void theReportDrawsTheSummaryAndItsControlsWork() throws Exception {
    Path out = run("scenarios/paper.yaml");
    List<Map<String, String>> summary = Fixtures.csv(out.resolve("summary.csv"));
    BiFunction<String, String, List<Map<String, String>>> where =
        (column, value) -> summary.stream().filter(row -> row.get(column).equals(value)).toList();
    browser.open(out.resolve("report.html"));
    assertThat(browser.find("#finding").getText())
        .startsWith("reroot reached every healthy node in all 40,000 trials");
    assertChartsEqual(where.apply("node_faults", "1"), "k");
    browser.find("#hold-node_faults option[value='2']").click();
    assertChartsEqual(where.apply("node_faults", "2"), "k");
    browser.find("#x-axis option[value=node_faults]").click();
    browser.find("#hold-k option[value='50']").click();
    browser.find("#logX").click();
    assertChartsEqual(where.apply("k", "50"), "node_faults");
    browser.find("#logY").click();
    browser.find("#logY").click();
    browser.find("#show-0").click();
    assertChartsEqual(
        where.apply("k", "50").stream()
            .filter(row -> row.get("protocol").equals("reroot"))
            .toList(),
        "node_faults");

    browser.find("button.svg").click();
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(download("paper-success-random.svg"))
                .getDocumentElement()
                .getTextContent())
        .contains("reroot", "Failed nodes", "Success", "k = 50");
    browser.find("button.png").click();
    assertThat(ImageIO.read(download("paper-success-random.png")).getWidth()).isEqualTo(1920);

    browser.find("#table th:last-child button").click();
    browser.find("#table th:last-child button").click();
    browser.find("#next").click();
    List<Double> descending =
        summary.stream()
            .map(row -> Double.valueOf(row.get("messages_mean")))
            .sorted(Comparator.reverseOrder())
            .toList();
    assertThat(Double.valueOf(browser.texts("#table td:last-child").get(0).replace(",", "")))
        .isCloseTo(descending.get(24), within(0.051));

    Cli.ok(Splitter.on(' ').splitToStream(browser.find("#worst code").getText()).skip(1).toArray());
    browser.assertQuietAndOffline();
  }

  @Test
  void aKeyThatChangesWithTheAxisIsNotHeld() {
    browser.open(run("scenarios/unknown-faults.yaml", "--set", "trials=5").resolve("report.html"));
    browser.find("#x-axis option[value='detection.type']").click();
    browser.find("#steps option[value=steps]").click();
    // Four measures of four protocols, under both detections.
    assertThat(browser.evaluate(CHARTS).getAsJsonArray()).hasSize(4 * 4 * 2);
    browser.assertQuietAndOffline();
  }

  private static File download(String name) throws InterruptedException {
    File file = downloads.resolve(name).toFile();
    while (file.length() == 0) {
      Thread.sleep(20);
    }
    return file;
  }

  private static List<String> reachShown() {
    return browser
        .evaluate(
            "[...document.querySelectorAll('.verdict')].map(verdict => verdict.dataset.reach)")
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private void openReplay(Path out, int cell) {
    Cli.ok("replay", out, "--cell", cell, "--trial", 0);
    browser.open(out.resolve("replay-" + cell + "-0.html"));
  }

  @Test
  void theReplaysControlsWork() throws Exception {
    openReplay(run("scenarios/worked-example.yaml"), 0);
    assertThat(reachShown()).containsExactly("55", "59");
    browser.driver.executeScript(
        "const slider = document.getElementById('time'); slider.value = 0; slider.dispatchEvent(new Event('input'))");
    assertThat(reachShown()).containsExactly("1", "1");
    browser.find("#forward").click();
    assertThat(reachShown()).containsExactly("5", "2");
    new Actions(browser.driver).sendKeys(Keys.ARROW_RIGHT).perform();
    browser.find("#back").click();
    assertThat(browser.find("#clock").getText()).isEqualTo("Time 1 of 9");
    assertThat(browser.texts(".progress"))
        .containsExactly("1 step · 4 messages so far", "1 step · 1 message so far");
    new Actions(browser.driver).moveToElement(browser.find("figure canvas")).perform();
    assertThat(browser.find("#tip").getText()).contains("(0,0), label 0");
    int step = browser.evaluate("Math.round(panels[0].picture.unit)").getAsInt();
    new Actions(browser.driver).moveByOffset(-2 * step, -step).perform();
    assertThat(browser.find("#tip").getText()).contains("(-2,1), label 57", "reached at time 3");

    browser.find("#play").click();
    browser.find("#play").click();
    assertThat(browser.find("#play").getText()).isEqualTo("Play");
    browser.find("#play").click();
    while (browser.find("#play").getText().equals("Pause")) {
      Thread.sleep(50);
    }
    assertThat(reachShown()).containsExactly("55", "59");
    browser.assertQuietAndOffline();
  }

  @Test
  void bothPagesHandleEveryKindOfNetwork() throws IOException {
    Cli.ok("topology", "circulant:40:1,9", "--export", folder.resolve("small.dot"));
    Cli.ok("topology", "mesh:70x70", "--export", folder.resolve("large.edges"));
    String scenario =
        """
        trials: 1
        network:
          - {k: [5, 200]}
          - {topology: eisenstein-jacobi, k: [3, 50]}
          - {topology: [torus, mesh], width: 6, height: 5}
          - {topology: circulant, nodes: 30, offsets: [1, 7]}
          - {topology: file, path: [small.dot, large.edges]}
        faults: {nodes: 2, links: 1, mode: near-source, time: {distribution: uniform, min: 0, max: 2}}
        detection: reported
        links: {delay: {distribution: exponential, mean: 1}}
        protocols: [baseline, repair, flood]
        """;
    Path out = run(Fixtures.write(folder, "s.yaml", scenario));
    browser.open(out.resolve("report.html"));
    browser.find("#steps option[value=steps]").click();
    assertThat(browser.evaluate(CHARTS).getAsJsonArray()).hasSize(4 * 9 * 3);
    browser.assertQuietAndOffline();
    List<List<Map<String, String>>> cells =
        Lists.partition(Fixtures.csv(out.resolve("trials.csv")), 3);
    for (int cell = 0; cell < cells.size(); cell++) {
      openReplay(out, cell);
      browser.find("figure canvas").click();
      assertThat(browser.evaluate("camera.zoom").getAsInt())
          .isEqualTo(List.of(1, 3, 8).contains(cell) ? 4 : 1);
      assertThat(reachShown()).isEqualTo(Lists.transform(cells.get(cell), row -> row.get("reach")));
      browser.assertQuietAndOffline();
    }
  }

  @Test
  void awkwardNamesStayTextInThePagesAndCompileInLatex() throws Exception {
    Path out = run(Fixtures.write(folder, "s.yaml", ReportTest.AWKWARD));
    List<String> names = ResultFolder.open(out).results().protocols();
    browser.open(out.resolve("report.html"));
    assertThat(browser.find("h1").getText()).isEqualTo(ResultFolder.open(out).name());
    assertThat(browser.texts("#legend button")).isEqualTo(names);
    assertThat(browser.find(".chart .point title").getDomProperty("textContent"))
        .contains(names.get(1) + ": 100%");
    assertThat(browser.texts("img")).isEmpty();
    browser.assertQuietAndOffline();
    openReplay(out, 0);
    assertThat(browser.texts("figcaption strong")).isEqualTo(names);
    browser.assertQuietAndOffline();

    compile(out);
    Cli.ok("table", out, "--out", out.resolve("table.tex"));
    Cli.ok("plot", out, "--out", out.resolve("figure.pdf"));
    Fixtures.write(
        out,
        "summary.tex",
        "\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}\\input{table}\\includegraphics{figure}\\end{document}");
    compile(out);
    Cli.ok(
        "plot",
        out,
        "--y",
        "failure",
        "--log",
        "y",
        "--caption",
        "αβγ Ω x₁² ≥ 5% & $",
        "--out",
        out.resolve("chart.tex"));
    Fixtures.write(
        out,
        "summary.tex",
        "\\documentclass{article}\\usepackage{pgfplots}\\begin{document}\\input{chart}\\end{document}");
    compile(out);
    compile(run("scenarios/paper.yaml"));
    compile(
        run(
            "scenarios/worked-example.yaml",
            "--set",
            "name="
                + IntStream.concat(IntStream.range(33, 127), IntStream.range(161, 256))
                    .mapToObj(Character::toString)
                    .collect(joining())));
  }

  private static void compile(Path out) throws Exception {
    assertThat(
            Program.start(
                    out,
                    Map.of(),
                    "pdflatex",
                    "-interaction=nonstopmode",
                    "-halt-on-error",
                    "summary.tex")
                .exits(0)
                .out())
        .contains("Output written")
        .doesNotContain("Missing character");
  }

  /** The cells that each line of the first chart passes through. */
  private static final String JOINED =
      """
      [...document.querySelector(".chart").querySelectorAll(".run")].map(run =>
        [...run.parentNode.querySelectorAll(".point")].filter(point => run.getAttribute("d").includes(`${point.getAttribute("cx")},${point.getAttribute("cy")}`))
          .map(point => Number(point.dataset.cell)))""";

  @Test
  void pointsAreJoinedOnlyWhenTheyDifferInTheAxisAlone() {
    String mixed =
        "{trials: 20, network: {k: 10}, faults: [{nodes: 1}, {links: 1}], protocols: baseline}";
    browser.open(run(Fixtures.write(folder, "s.yaml", mixed)).resolve("report.html"));
    assertThat(browser.evaluate(JOINED)).hasToString("[]");
    assertThat(browser.find(".chart").getText())
        .contains("Failed nodes / Failed links", "0 / 1", "1 / 0");

    String grows =
        "{trials: 20, network: {k: 10}, faults: {nodes: 11..14, mode: near-source}, protocols: flood}";
    browser.open(run(Fixtures.write(folder, "s.yaml", grows)).resolve("report.html"));
    assertThat(browser.evaluate(JOINED)).hasToString("[[0,1],[2,3]]");
    assertThat(browser.find(".chart").getText()).contains("radius 3");
    browser.assertQuietAndOffline();
  }

  @Test
  void aSaturatedPointIsMarkedAndNeverJoinedAndItsReplayShowsTheHotSpot() {
    String loaded =
        "{trials: 2, network: {k: 5}, faults: {nodes: 1}, traffic: {load: [0.1, 0.2, 0.4]}}";
    Path out = run(Fixtures.write(folder, "s.yaml", loaded));
    browser.open(out.resolve("report.html"));
    assertThat(browser.evaluate(JOINED)).hasToString("[[0,1,2],[0,1]]");
    assertThat(browser.find(".chart").getText()).contains("Offered load", "Saturated");
    browser.assertQuietAndOffline();
    openReplay(out, 2);
    assertThat(browser.texts("figcaption .soft:not(.progress)"))
        .satisfiesExactly(
            baseline -> assertThat(baseline).contains("busiest link 0.4"),
            reroot -> assertThat(reroot).contains("saturated"));
    browser.assertQuietAndOffline();
  }

  @Test
  void aPercentageIsANumericAxisAndSeveralRootsShowWhatEachAloneReached() {
    String shares =
        "{trials: 5, network: {k: [10, 12]}, faults: {nodes: [2%, 4%, 10%]}, protocols: multi-root}";
    Path out = run(Fixtures.write(folder, "s.yaml", shares));
    browser.open(out.resolve("report.html"));
    assertThat(browser.evaluate(JOINED)).hasToString("[[0,1,2]]");
    assertThat(browser.texts(".x-tick")).contains("2%", "6%", "10%");
    openReplay(out, 1);
    assertThat(browser.find("figcaption .soft:not(.progress)").getText())
        .containsPattern("(\\d+ reached only from.*){2}");
    browser.assertQuietAndOffline();
  }

  @Test
  void theViewsOfACellAgreeWithItsRowsAndEveryCommandShownRuns() throws IOException {
    Path out = run("scenarios/lossy-links.yaml", "--set", "trials=200", "--set", "network.k=3");
    browser.open(out.resolve("report.html"));
    assertThat(browser.find("#logX").isSelected()).isTrue();
    browser.find("#cell option[value='3']").click();
    browser.find("#show-1").click();
    List<Map<String, String>> rows =
        Fixtures.csv(out.resolve("trials.csv")).stream()
            .filter(row -> row.get("cell").equals("3") && row.get("protocol").equals("flood"))
            .toList();
    JsonArray tail =
        browser
            .evaluate(
                "figures.find(([, {name}]) => name === 'steps-cdf')[1].panel.series.at(-1)[0][3]")
            .getAsJsonArray();
    assertThat(tail.get(1).getAsDouble())
        .isEqualTo(
            rows.stream()
                    .filter(
                        row -> Double.parseDouble(row.get("steps")) >= tail.get(0).getAsDouble())
                    .count()
                / 200.0);
    assertThat(
            Cli.ok("compare", out, "--against=baseline", "--where=cell=3").out()
                + Cli.ok("compare", out, "--against=baseline", "--where=cell=3", "--successful")
                    .out())
        .contains(browser.texts("#differences td"));
    // Here reroot is hidden, and the last two protocols miss no node.
    assertThat(browser.texts("#map figcaption")).containsExactly("baseline", "repair");
    assertThat(browser.texts("#charts code, #views code"))
        .hasSize(9)
        .allSatisfy(
            command ->
                Cli.ok(
                    Splitter.on(' ')
                        .splitToStream(command)
                        .skip(1)
                        .map(word -> word.endsWith(".pdf") ? folder.resolve(word) : word)
                        .toArray()));
    browser.assertQuietAndOffline();
  }

  @Test
  void networksStandSideBySideAndTheCellThatOpensHasAMap() {
    browser.open(run("scenarios/topologies.yaml").resolve("report.html"));
    assertThat(browser.texts("#charts section:first-child figcaption span"))
        .containsExactly("gaussian:10", "torus:15x15", "mesh:15x15", "eisenstein-jacobi:8");
    assertThat(browser.find("#finding").getText()).contains("The networks differ most under");
    browser.open(run("scenarios/paper.yaml").resolve("report.html"));
    assertThat(browser.texts("#map figcaption")).contains("baseline");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--y-range 99.9%..100%", "--y-range 99.99999%..100%", "--kind bar --y-range 99.9%..100%",
            "--kind bar --y messages --log y --y-range 60..60.01",
        "--x-range 10..10.001", "--kind cdf --x-range 9.999..10",
            "--kind growth --y-range 0..0.001%", "--y failure --log y --y-range 1e-300..1e-299"
      })
  void aNarrowRangeCompilesAsPgfplots(String flags) throws Exception {
    Path out = run("scenarios/quick.yaml", "--set", "trials=100");
    Cli.ok(
        Stream.concat(
                Stream.of(
                    "plot", out, "--where", "node_faults=1", "--out", out.resolve("chart.tex")),
                Splitter.on(' ').splitToStream(flags))
            .toArray());
    Fixtures.write(
        out,
        "summary.tex",
        "\\documentclass{article}\\usepackage{pgfplots}\\begin{document}\\input{chart}\\end{document}");
    compile(out);
  }

  @Test
  void aReportOfOneCellLeadsWithItsTableAndPromisesNoBars() {
    browser.open(run("scenarios/worked-example.yaml").resolve("report.html"));
    assertThat(browser.texts(".chart")).isEmpty();
    assertThat(browser.find("body").getText())
        .contains("+4")
        .doesNotContain("Bars are", "Left out");
    browser.assertQuietAndOffline();
  }

  @Test
  void thePaperExampleBuilds() throws Exception {
    Program.start(
            folder,
            Map.of("GAUSSCAST_JAR", Program.JAR.toString()),
            Path.of("examples/paper/build.sh").toAbsolutePath(),
            "built")
        .exits(0);
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("built/paper.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("9.08%", "5.28%", "200 80401 10000 0 0", "Moved so that fault A is at (0,0)");
    }
    assertThat(folder.resolve("built/paper.log")).content().doesNotContain("Overfull", "Warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"all-protocols", "amid-unicast", "unknown-faults"})
  void tablesFitTheWindowAndAScalesTicksAreInOrder(String name) {
    browser.open(
        run(
                "scenarios/" + name + ".yaml",
                "--set",
                name.equals("amid-unicast") ? "trials=1" : "trials=700")
            .resolve("report.html"));
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('.scroll')].map(table => table.scrollWidth - table.clientWidth)"))
        .hasToString("[0,0]");
    assertThat(
            browser
                .evaluate(
                    "[...document.querySelectorAll('.scale span')].every((tick, i, all) => !i || tick.offsetLeft > all[i - 1].offsetLeft)")
                .getAsBoolean())
        .isTrue();
  }
}
