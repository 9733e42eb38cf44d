package org.gausscast.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.RandomDot;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.Hints;
import org.gausscast.topology.file.ScenarioAge;
import org.gausscast.topology.file.Syntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of file is read as what it is, refused by its name, or found to be in doubt. */
class GraphKindsTest {
  /** The path 1–2–3–4 with the chord 1–3, or a graph of the same shape. */
  private static final String KITE = "[1, 2, 2, 3]";

  private static Topology read(String text, Hints hints) {
    return GraphFiles.parse(text.replace("~", "\n").getBytes(UTF_8), "g.txt", hints, warning -> {});
  }

  private static String degrees(Topology graph) {
    return Arrays.toString(IntStream.range(0, graph.nodes()).map(graph::degree).sorted().toArray());
  }

  static List<String> kites() {
    return List.of(
        "graph { 1 -- {2 3}; 2, 4 -- 3 }",
        "graph { subgraph s {2} subgraph s {3} 1:p:n -- subgraph s {}; \"\\\n2\" -- <3> -- 4 [label=\"\\N\\n\"] }",
        "(1, 0) (2, 0) {}~(2, 0) (3, 0) {'w': 1}~(3, 0) (4, 0) {}~(1, 0) (3, 0) {}",
        "1,0 2,0~2,0 3,0~3,0 4,0~1,0 3,0",
        "A,+x B,+y 1~B,+y C,+z 1~C,+z D,+z 1~A,+x C,+z 2",
        "Rio de Janeiro,Sao Paulo~Sao Paulo,La Paz~La Paz,El Alto~Rio de Janeiro,La Paz",
        "New York\tSan Jose~San Jose\tEl Paso~El Paso\tLa Paz~New York\tEl Paso",
        "\"a\" \"b\"~\"1\" 5 6~\"2\" 6 7~\"3\" 7 8~\"4\" 5 7",
        ",a,b~0,5,6~1,6,7~2,7,8~3,5,7",
        "p,q,weight~a,b,1~b,c,1.5~c,d,2~a,c,1",
        "source,target,note~a,b,x; y~b,c,z~c,d,u|v~a,c,",
        "1|2|0~2|3|-1~3|4|0~1|3|0",
        "1,2.0~2,3.0~3,4.0~1,3.0",
        "1 2 0,5~2 3 1,5~3 4 2,5~1 3 0,5",
        "0 1 1 0~1 0 1 0~1 1 0 1~0 0 1 0",
        "0,2.5,7,inf~0,0,1,inf~0,0,0,3~0,0,0,0",
        "0~1 0~1 1 0~0 0 1 0",
        "1~1 1~0 0 1",
        "1 1 0~1 0~1",
        "\ta\tb\tc\td~a\t0\t1\t1\t0~b\t1\t0\t1\t0~c\t1\t1\t0\t1~d\t0\t0\t1\t0",
        "a b c d~a 0 1 1 0~b 1 0 1 0~c 1 1 0 1~d 0 0 1 0",
        "a,b,c,d~0,1,1,0~1,0,1,0~1,1,0,1~0,0,1,0",
        "1: 2 3~2: 3~3: 4",
        "router 1 node 0 router 2 5 router 3~router 3 router 2 router 4~node 7 router 4",
        "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}, {\"name\": \"c\"}, {\"name\": \"d\"}], \"edges\": [[0, 1], [1, 2], {\"source\": \"c\", \"target\": 3}, [0, 2]]}",
        "%%MatrixMarket matrix coordinate real general~4 4 5~1 2 1~2 3 1~3 4 2~1 3 1~1 4 0.0",
        "*Network x~*Vertices 4~1 \"a b\" 0.1 0.2~*Arcs~1 2 1~*Edgeslist~3 1 2 4",
        "c kite~p edge 4 4~e 1 2~e 2 3~e 3 4~e 1 3",
        "% kite~4 4 001~2 9 3 9~1 9 3 9~1 9 2 9 4 9~3 9",
        "4 4~0 5 5~1 6 6~2 7 7~3 8 9~0 1 3~1 2 3~2 3 3~0 2 3",
        "<gexf><graph><nodes><node id='1'/><node id='2'/><node id='3'/><node id='4'/></nodes><edges><edge source='1' target='2'/><edge source='2' target='3'/><edge source='3' target='4'/><edge source='1' target='3'/></edges></graph></gexf>",
        "<graphml><graph><node id='g'><graph><node id='1'/><node id='2'/></graph></node><node id='3'/><node id='4'/><edge source='1' target='2'/><edge source='2' target='3'/><edge source='3' target='4'/><edge source='1' target='3'/></graph></graphml>",
        "graph [ node [ id 9 isGroup 1 ] node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] edge [ source 1 target 3 ] ]");
  }

  @ParameterizedTest
  @MethodSource("kites")
  void isReadAsWhatItIs(String text) {
    assertThat(degrees(read(text, Hints.NONE))).isEqualTo(KITE);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        Arguments.of(
            "4 4~0 1~1 2~2 3~0 2", "header: 1", Hints.of(null, "true", List.of(), ScenarioAge.NEW)),
        Arguments.of(
            "id,p,q~0,5,6~1,6,7~2,7,8~3,5,7",
            "columns: [1, 2]",
            Hints.of(null, null, List.of("p", "2"), ScenarioAge.NEW)),
        Arguments.of(
            "1 2 3~2 3~3 4~4",
            "format: adjacency-list",
            Hints.of("adjacency-list", null, List.of(), ScenarioAge.NEW)));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void aDoubtNamesTheKeyThatSettlesIt(String text, String key, Hints hints) {
    assertThatThrownBy(() -> read(text, Hints.NONE))
        .hasMessageStartingWith("g.txt:1: ")
        .hasMessageContaining(key);
    assertThat(degrees(read(text, hints))).isEqualTo(KITE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DQc|is graph6",
        ":Fa@x^|is sparse6",
        "LEDA.GRAPH~string|is LEDA",
        "dl n=4~data:|is UCINET DL",
        "nodedef>name~a~edgedef>node1,node2|is GUESS GDF",
        "1 a~2 b~#~1 2|is Trivial Graph Format",
        "BZh91AY&SY|is bzip2",
        "<network><nodes/></network>|is XML with the root element 'network'",
        "{\"a\": [1, 2]}|is JSON, but has no",
        "p edge 4 9~e 1 2|promises 9 links",
        "1 0 1~0 1 1~1 1 0~1 0 1~0 1 1|is not square",
        "a b c {}~c d {}|the ids may hold spaces"
      })
  void whatCannotBeReadIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text, Hints.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  @Test
  void gzipIsUnpackedWithinTheLimit() throws IOException {
    byte[] packed = gzip("1 2\n2 3\n3 4\n1 3".getBytes(UTF_8));
    assertThat(degrees(GraphFiles.parse(packed, "g.copy", warning -> {}))).isEqualTo(KITE);
    assertThatThrownBy(() -> GraphFiles.parse(Arrays.copyOf(packed, 15), "g.gz", warning -> {}))
        .hasMessageContaining("cut short");
    byte[] bomb = gzip(new byte[(GraphFiles.MAX_MEGABYTES << 20) + 1]);
    assertThatThrownBy(() -> GraphFiles.parse(bomb, "g.gz", warning -> {}))
        .hasMessageContaining("over the limit of 64 MB");
  }

  @Test
  void aDamagedFileOfAnyKindGivesAGraphOrALocatedMessage() {
    Random random = new Random(6);
    for (int round = 0; round < Fixtures.size(3000, 12_000); round++) {
      StringBuilder text =
          new StringBuilder(
              round % 8 == 0
                  ? new RandomDot(round).file()
                  : kites().get(random.nextInt(kites().size())));
      for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
        int at = random.nextInt(text.length());
        String scraps = "~~ ,\t019-\"{}[]()<>:*x";
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextBoolean() ? "" : "" + scraps.charAt(random.nextInt(scraps.length())));
      }
      Syntax forced =
          round % 3 == 0
              ? Syntax.withId(Syntax.ids().get(random.nextInt(Syntax.ids().size())))
              : null;
      try {
        assertThat(
                read(text.toString(), new Hints(forced, null, 0, List.of(), ScenarioAge.NEW))
                    .links())
            .isPositive();
      } catch (RuntimeException e) {
        assertThat(e)
            .as("%s: %s", forced, text)
            .isInstanceOf(BadInputException.class)
            .hasMessageMatching("(?s)g.txt:\\d+: .+");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.edges", "g.csv", "g.graphml", "g.dot", "g.anynet"})
  void everyExportOfASmallRandomGraphReadsBack(String name) throws IOException {
    List<String> awkward =
        List.of(
            "1", "1.0", "source", "target", "a b", "x\\", "(0, 1)", "0,1", "graph", "n1", "n2", "p",
            "é\"", "a|b");
    Random random = new Random(9);
    for (int round = 0; round < 400; round++) {
      boolean numbers = round % 2 == 0;
      String list =
          Stream.generate(
                  () ->
                      random
                          .ints(0, awkward.size())
                          .distinct()
                          .limit(2)
                          .mapToObj(
                              i ->
                                  numbers
                                      ? "" + i
                                      : '"' + awkward.get(i).replace("\"", "\"\"") + '"')
                          .collect(joining("\t")))
              .limit(1L + random.nextInt(7))
              .collect(joining("~"));
      Topology graph = read(list, Hints.of("tsv", "false", List.of(), ScenarioAge.NEW));
      StringWriter text = new StringWriter();
      GraphFormat.forFile(name).write(graph, text);
      Topology again = GraphFiles.parse(text.toString().getBytes(UTF_8), name, warning -> {});
      assertThat(LongStream.range(0, again.links()).map(again::link).toArray())
          .as("%s", text)
          .isEqualTo(LongStream.range(0, graph.links()).map(graph::link).toArray());
    }
  }
}
