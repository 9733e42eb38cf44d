package org.gausscast.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.gausscast.cli.Cli;
import org.gausscast.cli.explore.Explorer;
import org.gausscast.cli.explore.LocalServer;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
                .evaluate("document.querySelector('" + selector + "').textContent")
                .getAsString()
                .contains(text);
        tries++) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    }
    assertThat(browser.find(selector).getText()).contains(text);
  }

  /** Midway between two nodes, which may be the same. */
  private void click(int from, int to) {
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
    new Actions(browser.driver)
        .moveToElement(board, offset.applyAsInt(0), offset.applyAsInt(1))
        .click()
        .perform();
  }

  @Test
  void theWorkedExampleByHandUndoneAndSavedGivesTheFiguresShown() throws Exception {
    open(Scenario.builder().gaussian(5).build());
    click(11, 11);
    await("#finding", "20 valid roots");
    click(21, 21);
    await(
        "#finding",
        "4 valid roots, where the boundaries meet. The selector direct chooses (-3,-1), label 40");
    assertThat(browser.texts(".verdict"))
        .containsExactly("Reached 55 of 59 healthy nodes", "Reached 59 of 59 healthy nodes");
    click(0, 56);
    await("#key", "Failed link");
    assertThat(browser.driver.getCurrentUrl()).contains("faults=11,21,0-56");
    List<String> shown =
        Streams.zip(
                browser.texts(".verdict").stream(),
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
    await("#finding", "label 40");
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
    await(".verdict", "85 of 85");
    browser.find("#modes [value=critical]").click();
    await(".verdict", "of 82");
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
    await("#key", "<img src=x>");
    await("#cursor", "</script><b>");
    await("#worst", "<i>r");
    browser.find("#mend").click();
    await("#finding", "Nothing has failed");
    assertThat(browser.texts("img, b, i")).isEmpty();
  }
}
