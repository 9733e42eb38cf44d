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
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.gausscast.cli.Cli;
import org.gausscast.scenario.Scenario;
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
  void itAnswersOnlyLoopbackNamesWithItsTokenAndSmallRequests() throws IOException {
    String own = address.getAuthority();
    String page = "GET " + address.getPath();
    assertThat(address.getHost()).isEqualTo("127.0.0.1");
    assertThat(send("GET /", own, ""))
        .startsWith("403")
        .contains("token")
        .doesNotContain(address.getPath());
    assertThat(send("GET /" + "0".repeat(32) + "/view", own, "")).startsWith("403");
    for (String foreign :
        List.of(
            "other.example:" + address.getPort(),
            "localhost.other.example",
            "127.0.0.1.other.example:80",
            "localhost:80@other.example",
            "")) {
      assertThat(send(page, foreign, "")).as(foreign).startsWith("403");
    }
    assertThat(send(page, own, "Host: other.example\r\n")).startsWith("403");
    for (String tunnel : List.of("localhost:9000", "LOCALHOST", "127.0.0.1:1", "[::1]:8080")) {
      assertThat(send(page, tunnel, "")).as(tunnel).startsWith("200");
      assertThat(send("GET /", tunnel, "")).startsWith("403");
    }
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
    assertThat(example.get("caption").toString()).contains("4 valid roots", "chooses (-3,-1)");
    assertThat(json("view?faults=11@30").getAsJsonObject("explore").get("caption").toString())
        .contains("If every fault were known")
        .doesNotContain("chooses");
    String worst =
        json("place?mode=worst&count=3").getAsJsonArray("faults").asList().stream()
            .map(JsonElement::getAsString)
            .collect(joining(","));
    JsonObject beaten = json("view?faults=" + worst);
    assertThat(beaten.getAsJsonObject("explore").get("caption").toString())
        .contains("No valid root", "No node is missed from both roots");
    JsonObject several = beaten.getAsJsonArray("protocols").get(2).getAsJsonObject();
    assertThat(several.getAsJsonArray("rounds")).hasSize(1);
    assertThat(several.get("notes").toString()).contains("2 roots at once");
    assertThat(beaten.getAsJsonArray("protocols"))
        .extracting(each -> each.getAsJsonObject().get("name").getAsString())
        .containsExactly("baseline", "reroot", "multi-root");
    Query frame = Query.parse("time=2&centre=7&faults=" + worst);
    Explorer explorer = new Explorer(Scenario.builder().gaussian(5).build());
    try (PDDocument pdf =
        Loader.loadPDF(explorer.answer("frame.pdf", frame).orElseThrow().body().read())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("Faults and roots", "Boundary of", "Missed from", "multi-root");
    }
    assertThat(get("replay.html?network=torus:3x3x3&protocol=independent-trees&selector=direct"))
        .startsWith("200 <!DOCTYPE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "G_7|gaussian:7",
        "g7|gaussian:7",
        "7|gaussian:7",
        "G_{7}|gaussian:7",
        "3 + 4i|gaussian:3",
        "6+8i|gaussian:6+8i",
        "Q_4|hypercube:4",
        "torus 4 × 6|torus:4x6",
        "ej 3|eisenstein-jacobi:3"
      })
  void aNetworkCanBeTypedAsPapersWriteIt(String typed, String network) throws IOException {
    JsonObject view = json("view?network=" + URLEncoder.encode(typed, UTF_8));
    assertThat(view.getAsJsonObject("explore").get("network").getAsString()).isEqualTo(network);
  }

  @Test
  void anotherKKeepsTheCoordinatesOfEverything() throws IOException {
    Gaussian small = new Gaussian(5);
    Gaussian large = new Gaussian(6);
    // The link from (5,0) to the east wraps round to (0,-5) in G_5, and no longer does in G_6.
    String faults = "%s@2,%s-%s".formatted(small.label(3, 1), small.label(5, 0), small.label(6, 0));
    JsonObject board =
        json("resize?k=6&source=%s&centre=%1$s&faults=%s".formatted(small.label(-1, 2), faults));
    assertThat(board.get("source").getAsLong()).isEqualTo(large.label(-1, 2));
    assertThat(board.get("centre")).isEqualTo(board.get("source"));
    assertThat(board.getAsJsonArray("faults"))
        .extracting(JsonElement::getAsString)
        .containsExactly(
            large.label(3, 1) + "@2.000000", large.label(5, 0) + "-" + large.label(6, 0));
    // On G_1, (2,-1) and (1,2) both wrap round to the source.
    assertThat(
            json("resize?k=1&faults=%s,%s".formatted(small.label(2, -1), small.label(1, 2)))
                .getAsJsonArray("faults"))
        .isEmpty();
    assertThat(get("resize?k=3&network=torus:4x4")).startsWith("400");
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
