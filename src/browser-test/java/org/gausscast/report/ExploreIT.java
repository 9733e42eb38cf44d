package org.gausscast.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.gausscast.cli.Cli;
import org.gausscast.cli.explore.Explorer;
import org.gausscast.cli.explore.LocalServer;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Gaussian;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page of {@code explore}, in a real browser. */
class ExploreIT {
  @TempDir Path folder;
  private Browser browser;
  private LocalServer server;

  private void open(Scenario scenario) throws IOException {
    server = new LocalServer(new Explorer(scenario), 0);
    browser = new Browser(folder);
    browser.driver.get(server.address());
  }

  @AfterEach
  void stop() {
    browser.close();
    server.close();
  }

  private void await(String selector, String text) {
    for (int tries = 0;
        tries < 500
            && !browser
                .evaluate("document.querySelector('" + selector + "')?.textContent ?? ''")
                .getAsString()
                .contains(text);
        tries++) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    }
    assertThat(browser.find(selector).getDomProperty("textContent")).contains(text);
  }

  /** In full, though a narrow panel shows less. */
  private List<String> verdicts() {
    return browser.driver.findElements(By.className("verdict")).stream()
        .map(verdict -> verdict.getDomProperty("textContent"))
        .toList();
  }

  /** Midway between two nodes, which may be the same. */
  private Actions pointAt(int from, int to) {
    WebElement board = browser.find("#board");
    IntUnaryOperator offset =
        axis ->
            (int)
                    browser
                        .evaluate(
                            "(player.at(%s)[%s] + player.at(%s)[%2$s]) / 2"
                                .formatted(from, axis, to))
                        .getAsDouble()
                - board.getSize().getWidth() / 2;
    return new Actions(browser.driver)
        .moveToElement(board, offset.applyAsInt(0), offset.applyAsInt(1));
  }

  private void click(int from, int to) {
    pointAt(from, to).click().perform();
  }

  /** Whether the board has a colour at a node, or midway between two. */
  private boolean showsColour(int from, int to, String rgb) {
    String pixels =
        "[...control('board').getContext('2d').getImageData(...[0, 1].map(i => (player.at(%s)[i] + player.at(%s)[i]) / 2 - 5), 11, 11).data].join()"
            .formatted(from, to);
    return browser.evaluate(pixels).getAsString().contains(rgb + ",255");
  }

  @ParameterizedTest
  @CsvSource({"1024,630", "1400,760"})
  void theBoardStaysPutThroughTheTutorialAndAllThatItPointsToIsInView(int width, int height)
      throws IOException {
    open(Scenario.builder().gaussian(5).build());
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    browser.driver.navigate().refresh();
    String box = "control('board').getBoundingClientRect()";
    JsonElement atFirst = browser.evaluate(box);
    BiConsumer<String, String> expect =
        (selector, text) -> {
          await(selector, text);
          assertThat(browser.evaluate(box)).isEqualTo(atFirst);
          assertThat(
                  browser
                      .evaluate(
                          """
          [...document.querySelectorAll('#board, #finding div, figure canvas, figcaption, #play, #centre, #larger')].filter(each => {
            const {bottom, right, width, height} = each.getBoundingClientRect();
            return bottom > innerHeight || right > innerWidth || each.scrollWidth > width + 1
              || (each.matches('figcaption') && height > 45) || (each.matches('figure canvas') && width >= control('board').clientWidth);
          }).map(each => each.outerHTML)""")
                      .getAsJsonArray())
              .isEmpty();
        };
    Gaussian network = new Gaussian(5);
    IntBinaryOperator at = (x, y) -> (int) network.label(x, y);
    String orange = "224,106,0";

    pointAt(11, 11).perform();
    expect.accept("#tip", "(1,1), label 11\nClick to fail it");
    pointAt(0, 56).perform();
    expect.accept("#tip", "Link (0,0)–(-1,0)");
    click(11, 11);
    expect.accept("#finding", "20 valid roots");
    assertThat(showsColour(at.applyAsInt(-3, 2), at.applyAsInt(-2, 3), orange)).isTrue();
    assertThat(showsColour(at.applyAsInt(2, 3), at.applyAsInt(3, 2), orange)).isFalse();

    browser.find("#centre option[value='11']").click();
    expect.accept("#centre option:checked", "Fault (1,1)");
    browser.find("#finding").click();
    await("body[aria-busy=false] #finding", "20 valid roots");
    assertThat(showsColour(at.applyAsInt(3, 4), at.applyAsInt(4, 3), orange)).isTrue();

    click(21, 21);
    expect.accept("#finding", "4 valid roots");
    click(at.applyAsInt(0, 5), at.applyAsInt(0, 5));
    expect.accept("#finding", "No valid root");
    expect.accept("#key", "Missed from");
    expect.accept("#notes", "2 roots at once");
    click(0, 0);
    expect.accept("#problem", "The source never fails");
    browser.find("#larger").click();
    expect.accept(".verdict", "of 82");
  }

  @Test
  void theWorkedExampleByHandUndoneAndSavedGivesTheFiguresShown() throws Exception {
    open(Scenario.builder().gaussian(5).build());
    click(11, 11);
    await("#finding", "20 valid roots");
    click(21, 21);
    await("#finding", "4 valid roots, where the boundaries meet.");
    assertThat(verdicts())
        .containsExactly("Reached 55 of 59 healthy nodes", "Reached 59 of 59 healthy nodes");
    click(0, 56);
    await("#key", "Failed link");
    assertThat(browser.driver.getCurrentUrl()).contains("faults=11,21,0-56");
    List<String> shown =
        Streams.zip(
                verdicts().stream(),
                browser.texts(".progress").stream(),
                (reach, cost) -> reach + " " + cost)
            .toList();
    browser.find("[id='scenario.yaml']").click();
    Path saved = folder.resolve("explored.yaml");
    while (saved.toFile().length() == 0) {
      Thread.sleep(20);
    }
    Cli.ok("run", saved, "--out", folder.resolve("out"));
    assertThat(shown)
        .zipSatisfy(
            Fixtures.csv(folder.resolve("out/trials.csv")),
            (text, row) ->
                assertThat(text)
                    .startsWith(
                        "Reached %s of %s healthy nodes %s steps · %s messages"
                            .formatted(
                                row.get("reach"),
                                row.get("healthy"),
                                row.get("steps"),
                                row.get("messages"))));
    browser.driver.navigate().back();
    await(".verdict", "Reached 55 of 59");
    assertThat(browser.find("#key").getText()).doesNotContain("Failed link");
    browser.driver.navigate().refresh();
    await("#finding", "chooses (-3,-1)");
    browser.find("#back").click();
    await("#clock", "Time 8 of 9");
    assertThat(browser.driver.manage().logs().get("browser").getAll()).isEmpty();
  }

  @Test
  void theKeyboardAndTheButtonsWorkAndAMistakeGetsAMessage() throws IOException {
    open(Scenario.builder().gaussian(5).build());
    browser.find("#board").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_UP, Keys.ENTER);
    await("#key", "Boundary of (1,1)");
    browser.find("#board").sendKeys(Keys.ARROW_UP, "s");
    await(".verdict", "of 60");
    browser.find("#board").sendKeys(Keys.chord(Keys.SHIFT, Keys.ARROW_LEFT));
    await("#key", "Failed link");
    assertThat(browser.driver.getCurrentUrl()).contains("source=17&faults=11,12-17");
    browser.find("#count").sendKeys(Keys.BACK_SPACE, Keys.DELETE, "3");
    browser.find("#worst").click();
    await("#finding", "No valid root");
    assertThat(browser.texts("figcaption strong")).endsWith("reroot", "multi-root");
    browser.find("#larger").click();
    await(".verdict", "of 82");
    browser.find("#count").sendKeys(Keys.BACK_SPACE, Keys.DELETE, "4");
    browser.find("#modes [value=critical]").click();
    await(".verdict", "of 81");
    browser.find("#network").sendKeys("0", Keys.ENTER);
    await("#problem", "too large to click on");
    browser.find("#mend").click();
    await(".verdict", "85 of 85");
  }

  @Test
  void labelsAndNamesWithMarkupStayText() throws IOException {
    Fixtures.write(
        folder,
        "g.csv",
        "source,target\n<img src=x>,</script><b>\n</script><b>,z\nz,<img src=x>\n");
    open(
        Fixtures.yaml(
            folder,
            "{network: file:g.csv, faults: {fixed: [{node: '<img src=x>'}]}, protocols: [{type: reroot, name: '<i>r'}]}"));
    pointAt(1, 1).perform();
    await("#tip", "<img src=x>");
    await("#cursor", "</script><b>");
    await("#worst", "<i>r");
    browser.find("#mend").click();
    await("#finding", "Nothing has failed");
    assertThat(browser.texts("img, b, i")).isEmpty();
  }
}
