package org.gausscast.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.EdgeListReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFilesTest {
  private final List<String> warnings = new ArrayList<>();

  private Topology read(String name, String text) {
    return GraphFiles.parse(text.getBytes(UTF_8), name, warnings::add);
  }

  private static List<String> links(Topology graph) {
    return LongStream.range(0, graph.links())
        .map(graph::link)
        .mapToObj(link -> graph.id(Link.low(link)) + "-" + graph.id(Link.high(link)))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 10\n",
        "\uFEFF1,2\r\n2,10\r\n,\r\n",
        "# a comment\n% another\n\n  1\t2\t0,5\n2\t10\t1\n",
        "sep=;\nFrom;To;Weight\n1;2;0,5\n2;10;1\n",
        "weight,source,target\n7,1,2\n7,2,10",
        "Knoten A,Knoten B\n1,2\n2,10",
        "1 2 {'weight': 3, 'x': 1}\n2 10 {} # last",
        "\"1\", \"2\"\n\"2\", \"10\""
      })
  void readsEdgeListsAsTheyComeAlong(String text) {
    assertThat(links(read("g.txt", text))).containsExactly("1-2", "2-10");
    assertThat(warnings).isEmpty();
  }

  @Test
  void tellsAHeaderFromNodesWithSuchNames() {
    assertThat(links(read("g.csv", "source,target\nNew York,\"Paris, TX\"")))
        .containsExactly("New York-Paris, TX");
    assertThat(links(read("g.txt", "u v\nv w"))).containsExactly("u-v", "v-w");
    assertThat(warnings).isEmpty();
    assertThat(links(read("g.txt", "here there\na b"))).hasSize(2);
    assertThat(warnings).singleElement().asString().contains("g.txt:1", "header");
  }

  @Test
  void warnsOfIdsThatAreProbablySlips() {
    assertThat(read("g.txt", "Oslo Bergen\nbergen Oslo").nodes()).isEqualTo(3);
    assertThat(read("g.txt", "1 2\n2 3\n3 n/a\n3 4").nodes()).isEqualTo(5);
    assertThat(warnings)
        .containsExactly(
            "g.txt: the ids 'bergen' and 'Bergen' look alike, but are two nodes",
            "g.txt:3: an id here is text, though most are numbers; it is read as a node of its own");
  }

  @Test
  void theSameUntidyGraphReadsAlikeInEveryFormat() {
    Map<String, String> files =
        Map.of(
            "g.gml",
            """
            Creator "x [ y"
            graph [ # no multigraph flag
              edge [ source "b" target 7 ]
              node [ id "b" label "twin" graphics [ id 99 ] ] node [ id 7 label "twin" ] node [ id 30 ] node [ id lone ]
              edge [ source 7 target "b" ] edge [ source 30 target 30 ] edge [ source 30 target 7 ]
            ]""",
            "g.graphml",
            """
            <?xml version="1.0"?><!DOCTYPE graphml SYSTEM "missing.dtd">
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph>
              <edge source="b" target="7"/><node id="b"><data key="d">A &amp; B</data></node>
              <node id="7"/><node id="30"/><node id="lone"/>
              <edge source="7" target="b"/><edge source="30" target="30"/><edge source="30" target="7"/>
            </graph></graphml>""",
            "g.dot",
            "digraph { // a comment\n lone; b -> 7 -> b [color=red]; 30 -> 30; \"30\" -> 7 }");
    files.forEach(
        (name, text) -> {
          for (String path : List.of(name, "no-ending")) {
            warnings.clear();
            Topology graph = read(path, text);
            assertThat(IntStream.range(0, graph.nodes()).mapToObj(graph::id))
                .containsExactly("7", "30", "b", "lone");
            assertThat(links(graph)).containsExactly("7-30", "7-b");
            assertThat(warnings)
                .containsExactly(path + ": merged 1 parallel link and dropped 1 self-loop");
          }
        });
  }

  static Stream<Arguments> malformed() {
    return Stream.of(
        Arguments.of("g.txt", "1 2\n2 3\n3", ":3: a link needs two node ids"),
        Arguments.of("g.csv", "1,2\n2,\n", ":2: a link needs two node ids"),
        Arguments.of("g.txt", "a \"b\n", ":1: a quotation mark"),
        Arguments.of("g.txt", "# nothing\n", ":1: the file has no link"),
        Arguments.of(
            "g.gml",
            "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]",
            ":3: a link to the undeclared node '2'"),
        Arguments.of(
            "g.gml",
            "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]",
            ":3: the node '1' is declared twice"),
        Arguments.of("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 2", ":3: the file ends inside"),
        Arguments.of("g.gml", "graph [\nedge [ source 1 ] ]", ":2: this edge has no 'target'"),
        Arguments.of(
            "g.graphml",
            "<graphml><graph>\n<node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
            ":3: a link to the undeclared node 'b'"),
        Arguments.of(
            "g.graphml", "<graphml><graph>\n<node id='a'/>\n<node id", ":3: not well-formed XML"),
        Arguments.of("g.dot", "graph {\n a -- b;\n c -- ", ":3: not valid DOT"),
        Arguments.of("g.dot", "graph {\n a -- b;\n}\n c -- d; }", ":4: not valid DOT"));
  }

  @ParameterizedTest
  @MethodSource("malformed")
  void refusesAMalformedFileWithItsLine(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(name + message);
  }

  @Test
  void neverResolvesAnEntity(@TempDir Path folder) {
    Path secret = Fixtures.write(folder, "secret.txt", "<node id='secret'/>");
    String text =
        "<!DOCTYPE graphml [\n<!ENTITY x SYSTEM '"
            + secret.toUri()
            + "'>]><graphml><graph>&x;<node id='a'/><edge source='a' target='secret'/></graph></graphml>";
    assertThatThrownBy(() -> read("g.graphml", text))
        .hasMessageStartingWith("g.graphml:2: XML entities are never resolved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.edges", "g.csv", "g.graphml", "g.dot"})
  void anExportReadsBackAsTheSameGraph(String name) throws IOException {
    String ids =
        """
        "a b","q""r"
        "#x","<&>"
        "a b","é;ü\\x"
        "all alone","all alone"
        "#x","a b"
        """;
    Topology awkward = read("in.csv", ids);
    for (Topology graph :
        Stream.concat(Fixtures.networks().stream(), Stream.of(awkward)).toList()) {
      StringWriter text = new StringWriter();
      GraphFormat.forFile(name).write(graph, text);
      warnings.clear();
      Topology again = read(name, text.toString());
      assertThat(again.nodes()).isEqualTo(graph.nodes());
      assertThat(links(again)).isEqualTo(links(graph));
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void exportsBookSimsAnynet() throws IOException {
    StringWriter text = new StringWriter();
    GraphFormat.ANYNET.write(Grid.mesh(3, 1), text);
    assertThat(text)
        .hasToString(
            "router 0 node 0 router 1\nrouter 1 node 1 router 2 router 0\nrouter 2 node 2 router 1\n");
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "1",
            "2",
            "30",
            "a",
            "source",
            "target",
            " ",
            " ",
            "\n",
            "\n",
            ",",
            ";",
            "\t",
            "\"",
            "#",
            "{",
            "}",
            "\r",
            "\0",
            "é",
            "-",
            "--",
            "[",
            "]",
            "graph ",
            "node ",
            "edge ",
            "id ",
            "<",
            ">",
            "/",
            EdgeListReader.ISOLATED)
        .list()
        .ofMaxSize(30)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1")
  void anyTextGivesAGraphOrALocatedMessage(@ForAll("scraps") String text) {
    for (String name : List.of("g.txt", "g.gml", "g.graphml", "g.dot")) {
      try {
        assertThat(read(name, text).links()).isPositive();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).matches("(?s)" + name + ":\\d+: .+");
      }
    }
  }
}
