package org.gausscast.cli.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.gausscast.cli.Cli;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.ValidRoots;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Gaussian;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server, through plain sockets on the port that it opened for this test. */
class LocalServerTest {
  @TempDir Path folder;
  private LocalServer server;
  private URI address;

  @BeforeEach
  void start() throws IOException {
    server = new LocalServer(new Explorer(Scenario.builder().gaussian(5).build()), 0);
    address = URI.create(server.address());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  /** The status, a space and the body. */
  private String send(String line, String host, String more) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket
          .getOutputStream()
          .write(
              (line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n" + more + "\r\n")
                  .getBytes(UTF_8));
      socket.shutdownOutput();
      String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return answer.substring(9, 13) + answer.substring(answer.indexOf("\r\n\r\n") + 4);
    }
  }

  private String get(String page) throws IOException {
    return send("GET " + address.getPath() + page, address.getAuthority(), "");
  }

  private JsonObject json(String page) throws IOException {
    String answer = get(page);
    assertThat(answer).startsWith("200");
    return JsonParser.parseString(answer.substring(4)).getAsJsonObject();
  }

  @Test
  void itAnswersOnlyItsOwnHostWithItsTokenAndSmallRequests() throws IOException {
    String own = address.getAuthority();
    String page = "GET " + address.getPath();
    assertThat(address.getHost()).isEqualTo("127.0.0.1");
    assertThat(send("GET /", own, ""))
        .startsWith("403")
        .contains("token")
        .doesNotContain(address.getPath());
    assertThat(send("GET /" + "0".repeat(32) + "/view", own, "")).startsWith("403");
    assertThat(send(page, "other.example:" + address.getPort(), "")).startsWith("403");
    assertThat(get("view?faults=" + "1,".repeat(5000))).startsWith("413");
    assertThat(send(page, own, "Cookie: " + "x".repeat(20_000) + "\r\n")).startsWith("413");
    assertThat(send("POST " + address.getPath(), own, "Content-Length: 1000000\r\n"))
        .startsWith("413");
    assertThat(send("DELETE " + address.getPath(), own, "")).startsWith("405");
    assertThat(get("pom.xml")).startsWith("404");
    assertThat(get("")).startsWith("200 <!DOCTYPE html>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "view?network=gaussian:32|the limit is 4,000 nodes",
        "view?network=hypercube:29|too large",
        "view?network=file:pom.xml|unknown kind",
        "view?network=torus:3|expected a size",
        "view?faults=61|has no node 61",
        "view?faults=0|source",
        "view?faults=1-2|link",
        "view?faults=x|expected a label",
        "view?source=-1|whole number",
        "view?protocol=nope|unknown name",
        "place?count=70|nodes",
        "place?mode=nope|mode"
      })
  void badInputGetsAMessageAndTheServerLivesOn(String page, String message) throws IOException {
    assertThat(get(page)).startsWith("400").contains(message);
    assertThat(get("view")).startsWith("200");
  }

  @Test
  void itsRootsAreThoseOfSelectAndWithNoneItAddsMultiRoot() throws IOException {
    JsonObject example = json("view?faults=11,21").getAsJsonObject("explore");
    assertThat(example.get("root").getAsInt()).isEqualTo(40);
    assertThat(example.getAsJsonArray("validRoots"))
        .extracting(JsonElement::getAsLong)
        .containsExactlyInAnyOrderElementsOf(
            ValidRoots.of(new Gaussian(5), 11, 21).labels().boxed().toList());
    assertThat(example.getAsJsonArray("boundaries"))
        .extracting(each -> each.getAsJsonObject().getAsJsonArray("nodes").size())
        .containsExactly(20, 20);
    String worst =
        json("place?mode=worst&count=3").getAsJsonArray("faults").asList().stream()
            .map(JsonElement::getAsString)
            .collect(joining(","));
    JsonObject beaten = json("view?faults=" + worst);
    assertThat(beaten.getAsJsonObject("explore").get("root").getAsInt()).isEqualTo(-1);
    assertThat(beaten.getAsJsonArray("protocols"))
        .extracting(each -> each.getAsJsonObject().get("name").getAsString())
        .containsExactly("baseline", "reroot", "multi-root");
    assertThat(get("frame.pdf?time=2&faults=" + worst)).startsWith("200 %PDF");
    assertThat(get("replay.html?network=torus:3x3x3&protocol=independent-trees&selector=direct"))
        .startsWith("200 <!DOCTYPE");
  }

  @Test
  void theCommandRefusesANetworkPastTheLimitAndAPortInUse() {
    Cli large =
        Cli.run("explore", Fixtures.write(folder, "s.yaml", "network: {k: 40}"), "--no-browser");
    assertThat(large.exit() + large.err()).startsWith("2").contains("too large to click on");
    Cli taken = Cli.run("explore", "--no-browser", "--port", address.getPort());
    assertThat(taken.exit() + taken.err()).startsWith("2--port");
  }

  /** Four presses of "Worst" take every thread, and each would run for minutes. */
  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void workThatTimesOutStopsAndLeavesItsThreadFree() throws Exception {
    Callable<String> press =
        () -> get("place?network=gaussian:31&protocol=multi-root&mode=worst&count=200");
    ExecutorService users = Executors.newCachedThreadPool();
    for (Future<String> answer : users.invokeAll(Collections.nCopies(4, press))) {
      assertThat(answer.get()).startsWith("503");
    }
    users.shutdown();
    assertThat(get("view")).startsWith("200");
  }
}
