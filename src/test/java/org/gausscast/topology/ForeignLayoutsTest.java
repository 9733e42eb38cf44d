package org.gausscast.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.file.Hints;
import org.gausscast.topology.file.ScenarioAge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is not an edge list is never read as one without a word, and the advice works. */
class ForeignLayoutsTest {
  private static final Pattern ADVICE =
      Pattern.compile("set (format|header|columns): (\\[\\d+, \\d+]|[\\w-]+)( and header: true)?");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Topology read(String text, Hints hints) {
    warnings.clear();
    return GraphFiles.parse(text.replace("~", "\n").getBytes(UTF_8), "g.txt", hints, warnings::add);
  }

  private static Hints following(String message) {
    Matcher advice = ADVICE.matcher(message);
    assertThat(advice.find()).as(message).isTrue();
    Function<String, String> value = key -> advice.group(1).equals(key) ? advice.group(2) : null;
    return Hints.of(
        value.apply("format"),
        advice.group(3) != null ? "true" : value.apply("header"),
        advice.group(1).equals("columns")
            ? Splitter.onPattern("\\D").omitEmptyStrings().splitToList(advice.group(2))
            : List.of(),
        ScenarioAge.NEW);
  }

  private static Set<Set<String>> linksOf(Topology graph) {
    return LongStream.range(0, graph.links())
        .map(graph::link)
        .mapToObj(link -> Set.of(graph.id(Link.low(link)), graph.id(Link.high(link))))
        .collect(toSet());
  }

  /** Connected: a random tree, and then up to twice as many links again. */
  private static List<List<Integer>> randomLinks(Random random, int nodes, int base) {
    List<Integer> names = new ArrayList<>(IntStream.range(base, base + nodes).boxed().toList());
    Collections.shuffle(names, random);
    Map<Set<Integer>, List<Integer>> links = new LinkedHashMap<>();
    for (int i = 1, count = nodes + random.nextInt(2 * nodes); i < count; i++) {
      int from = i < nodes ? i : 1 + random.nextInt(nodes - 1);
      List<Integer> link =
          new ArrayList<>(List.of(names.get(from), names.get(random.nextInt(from))));
      Collections.shuffle(link, random);
      links.putIfAbsent(Set.copyOf(link), link);
    }
    return List.copyOf(links.values());
  }

  /**
   * In a pattern, U and V are a link's ends, W a fraction, C a cost, R a word and I the row's
   * number.
   */
  private static String rows(List<List<Integer>> links, String pattern, Random random) {
    return IntStream.range(0, links.size())
        .mapToObj(
            i ->
                pattern
                    .replace("U", "" + links.get(i).get(0))
                    .replace("V", "" + links.get(i).get(1))
                    .replace("W", "0." + (1 + random.nextInt(9)))
                    .replace("C", "" + (1 + random.nextInt(3)))
                    .replace("R", random.nextBoolean() ? "pp" : "pd")
                    .replace("I", "" + i))
        .collect(joining("~"));
  }

  private static String neighbours(List<List<Integer>> links, int nodes, int base) {
    return IntStream.range(base, base + nodes)
        .mapToObj(
            node ->
                links.stream()
                    .filter(link -> link.contains(node))
                    .map(link -> "" + (link.get(0) + link.get(1) - node))
                    .sorted()
                    .collect(joining(" ")))
        .collect(joining("~"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "W U V",
        "U W V",
        "C U V",
        "U C V",
        "I U V",
        "I,U,V,W",
        "U\tR\tV",
        "R U V",
        "U -- V",
        "e U V",
        "nodes @N~node 1~link U V W",
        "@N @M~U V",
        "@M @N~U V",
        "@N @N @M~U V W",
        "@N~@M~U V",
        "nodes @N~links @M~U V",
        "@N @D~U V",
        "neighbours",
        "@N @M~neighbours"
      })
  void noRandomGraphInAnotherLayoutIsMisreadWithoutAWord(String layout) {
    Random random = new Random(layout.hashCode());
    int rounds = Fixtures.size(60, 1000);
    int settled = 0;
    for (int round = 0; round < rounds; round++) {
      int nodes = 8 + random.nextInt(40);
      int base = random.nextInt(2);
      List<List<Integer>> links = randomLinks(random, nodes, base);
      String last = layout.substring(layout.lastIndexOf('~') + 1);
      String text =
          layout
                  .substring(0, layout.length() - last.length())
                  .replace("@N", "" + nodes)
                  .replace("@M", "" + links.size())
                  .replace("@D", "" + 2 * links.size())
              + (last.equals("neighbours")
                  ? neighbours(links, nodes, base)
                  : rows(links, last, random));
      Set<Set<String>> right =
          links.stream().map(link -> Set.of("" + link.get(0), "" + link.get(1))).collect(toSet());
      try {
        boolean isRight = linksOf(read(text, Hints.NONE)).equals(right);
        assertThat(isRight || warnings.stream().anyMatch(ADVICE.asPredicate())).as(text).isTrue();
        settled += isRight ? 1 : 0;
      } catch (BadInputException doubt) {
        settled += linksOf(read(text, following(doubt.getMessage()))).equals(right) ? 1 : 0;
      }
    }
    assertThat(settled)
        .as("read right, at once or by the first advice")
        .isGreaterThanOrEqualTo(rounds * 97 / 100);
  }

  /** A column of a table: its name, and its value for a row's number and link. */
  private record Column(String name, BiFunction<Integer, List<Integer>, Object> value) {}

  private static List<Column> extraColumns(Random random) {
    List<Column> all =
        new ArrayList<>(
            List.of(
                new Column("Gbps", (row, link) -> random.nextBoolean() ? 100 : 400),
                new Column("cost", (row, link) -> 1 + random.nextInt(3)),
                new Column("km", (row, link) -> random.nextInt(900) / 10.0 + 0.05),
                new Column(
                    "kind",
                    (row, link) -> List.of("fibre", "copper", "radio").get(random.nextInt(3))),
                new Column("in service", (row, link) -> 1),
                new Column("laid", (row, link) -> 1_700_000_000 + random.nextInt(9_000_000)),
                new Column("rate A", (row, link) -> 1750),
                new Column("rate B", (row, link) -> 2080)));
    Collections.shuffle(all, random);
    return new ArrayList<>(all.subList(0, random.nextInt(5)));
  }

  /** With names that go together, with names that do not, and with no header. */
  @ParameterizedTest
  @ValueSource(strings = {"From Bus/To Bus", "bus0/bus1", "switchA/switchZ", "here/there", ""})
  void aTableOfLinksIsReadRightOrItsAdviceGivesTheGraph(String ends) {
    int firstSeed = Integer.getInteger("firstSeed", 0);
    List<String> wrong = new ArrayList<>();
    int refused = 0;
    int rounds = Fixtures.size(120, 2000);
    for (int seed = firstSeed; seed < firstSeed + rounds; seed++) {
      Random random = new Random(31L * seed + ends.hashCode());
      List<List<Integer>> links =
          new ArrayList<>(
              randomLinks(
                  random, 10 + random.nextInt(seed % 40 == 0 ? 3000 : 60), random.nextInt(2)));
      for (int parallel = random.nextInt(links.size() / 4); parallel > 0; parallel--) {
        links.add(random.nextInt(links.size()), links.get(random.nextInt(links.size())));
      }
      String node = List.of("", "", "sw", "10").get(random.nextInt(4));
      String tag = List.of("", "L", "c-").get(random.nextInt(3));
      List<Column> columns = extraColumns(random);
      columns.add(new Column("id", (row, link) -> tag + row));
      columns.add(new Column(ends.replaceFirst("/.*", ""), (row, link) -> node + link.get(0)));
      columns.add(new Column(ends.replaceFirst(".*/", ""), (row, link) -> node + link.get(1)));
      Collections.shuffle(columns, random);
      String separator = List.of(",", ";", "\t").get(random.nextInt(3));
      String text =
          (ends.isEmpty()
                  ? ""
                  : columns.stream().map(Column::name).collect(joining(separator, "", "~")))
              + IntStream.range(0, links.size())
                  .mapToObj(
                      row ->
                          columns.stream()
                              .map(column -> "" + column.value.apply(row, links.get(row)))
                              .collect(joining(separator)))
                  .collect(joining("~"));
      Topology graph;
      try {
        graph = read(text, Hints.NONE);
      } catch (BadInputException doubt) {
        refused++;

        graph = read(text, following(doubt.getMessage()));
      }
      Set<Set<String>> right =
          links.stream()
              .map(link -> Set.of(node + link.get(0), node + link.get(1)))
              .collect(toSet());
      if (!linksOf(graph).equals(right)) {
        wrong.add(Words.shorten(text, 200));
      }
    }

    assertThat(wrong).isEmpty();
    assertThat(ends.matches("here.*|") ? 0 : refused).isLessThanOrEqualTo(rounds / 500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "U V",
        "U,V,W",
        "U V C",
        "U V C W",
        "U V C C",
        "U V I",
        "U V 17000I",
        "nU nV R",
        "U V {'weight': W}"
      })
  void anOrdinaryListIsHardlyEverDoubted(String pattern) {
    Random random = new Random(1);
    int rounds = Fixtures.size(100, 1000);
    int doubted = 0;
    for (int round = 0; round < rounds; round++) {
      List<List<Integer>> links = randomLinks(random, 8 + random.nextInt(40), round % 2);
      // In some, only half the links have their weight.
      String text =
          rows(links, pattern, random).replaceAll(round % 4 == 0 ? "[ ,]0\\.[1-4](?=~)" : "^$", "");
      try {
        assertThat(read(text, Hints.NONE).links()).as(text).isEqualTo(links.size());
      } catch (BadInputException doubt) {
        doubted++;
      }
    }
    System.out.println(pattern + ": doubted " + doubted + " of " + rounds);
    assertThat(doubted).isLessThanOrEqualTo(rounds / 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "x\tnear\ty~y\tnear\tz~z\tnear\tw#4/3",
        "% bip~1 1~1 2~2 2#4/3",
        "3 1 2~7~0 7 1Gb 1us~1 7 1Gb 1us~2 7 1Gb 1us#4/3",
        "|V|=3~~0 1~1 2#3/2",
        "gene,target,source~p,q,atlas~q,r,lab~r,p,atlas~r,s,lab~s,p,lab#4/5",
        "<NUMBER OF ZONES> 3~<END OF METADATA>~1 2 0.5 ;~2 3 0.5 ;~3 1 0.5 ;#3/3",
        "w1,1,4,10~w2,1,5,10~w3,2,4,10~w4,2,5,10~w5,3,4,10#5/5",
        "near,far~Oak,Yew~Yew,Fir~Fir,Oak~Fir,Elm#4/4",
        "SECTION Graph~Nodes 3~E 1 2 5~E 2 3 5~END#3/2",
        "33D32945 STP File~E 1 2 5~E 2 3 5#3/2",
        "2 4~1 3~2 4~1 3 5~4#5/5"
      })
  void theFirstAdviceSettlesIt(String text, String size) {
    Topology graph =
        read(text, following(catchThrowable(() -> read(text, Hints.NONE)).getMessage()));
    assertThat(graph.nodes() + "/" + graph.links()).isEqualTo(size);
  }

  /** The size now, and as a result of 0.3.0 must still replay it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "Wire,From Hub,To Hub~w1,1,4~w2,1,5~w3,2,4~w4,2,5~w5,3,4#5/5#8/5",
        "label,bus0,bus1,ohms~0,Oak,Yew,1.5~1,Yew,Fir,2.5~2,Fir,Oak,3.5#3/3#8/4",
        "node,peer,port1,port2~5,6,1,2~6,7,2,2~7,8,2,1~8,5,3,1~5,7,3,4#4/5#4/5",
        "from\tto~0 0\t0 1~0 1\t1 1~1 1\t0 0#3/3#2/1",
        "{\"nodes\": [{\"id\": \"x\", \"value\": 1}, {\"id\": \"y\", \"value\": 1}, {\"id\": \"z\", \"value\": 0}], \"links\": [[0, 1], [0, 2]]}#3/2#3/1"
      })
  void aTableIsReadByTheNamesOfItsEnds(String text, String size, String oldSize) {
    Function<ScenarioAge, String> sizeAt =
        age -> {
          Topology graph = read(text, Hints.of(null, null, List.of(), age));
          return graph.nodes() + "/" + graph.links();
        };
    assertThat(Stream.of(ScenarioAge.values()).map(sizeAt))
        .containsExactly(size, size, oldSize, oldSize);
  }

  /** The size now, and as a result of format 2 must still replay it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "*Vertices 4 2~*Matrix~1 1~0 1#4/3#4/1",
        "{\"graph\": {\"edges\": [[1, 3]]}, \"nodes\": [1, 2, 3], \"edges\": [[1, 2]]}#3/1#3/2",
        "{\"graph\": {\"nodes\": [1, 2], \"edges\": [[1, 2]]}}#2/1#2/1",
        "<gexf><graph><nodes><node id='r'/><node id='x' pid='r'/><node id='y' pid='r'/></nodes><edges><edge source='x' target='y'/></edges></graph></gexf>#2/1#3/1",
        "{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"r\"}}, {\"data\": {\"id\": \"x\", \"parent\": \"r\"}}, {\"data\": {\"id\": \"y\"}}], \"edges\": [[\"x\", \"y\"]]}}#2/1#3/1",
        "{\"elements\": [{\"data\": {\"id\": \"('x', 1)\", \"value\": [\"x\", 1]}}, {\"data\": {\"id\": \"y\"}}, {\"data\": {\"source\": [\"x\", 1], \"target\": \"y\"}}]}#2/1#2/1",
        "Our rack,~,~from,to~x,y~y,z#3/2#3/2",
        "*Vertices 3~*Arcslist~1 -2 3~*Cluster c~1~*Permutation p~*Vertices 3~2~1~3#3/2#3/2",
        "3 2 10 0~5 2~5 1 3~5 2#3/2#3/2",
        "<graphml><graph><node id='x'><data><![CDATA[<!DOCTYPE html>&copy;]]></data></node><node id='y'/><edge source='x' target='y'/></graph></graphml>#2/1#2/1"
      })
  void theFormatsThatWeClaimAreReadRight(String text, String size, String oldSize) {
    Function<ScenarioAge, String> sizeAt =
        age -> {
          Topology graph = read(text, Hints.of(null, null, List.of(), age));
          return graph.nodes() + "/" + graph.links();
        };
    assertThat(Stream.of(ScenarioAge.values()).map(sizeAt))
        .containsExactly(size, size, size, oldSize);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "*Vertices 3~*Matrix~0 1 1#cut short",
        "p hs 4 1~1 2 3#hypergraph",
        "p wcnf 2 1 9~1 1 2 0#formula",
        "Switch\t2 \"s\"~[1]\t\"h\"[1]#InfiniBand",
        "%%MatrixMarket matrix coordinate pattern general~5000000000 5000000000 1~1 2#over the limit",
        "1 2~1 3 4 5~3 4 5 6 7~4 9#the rows have from",
        "hub x~hub y~hub z~hub w#one constant word",
        ",p,q,r,s~x,1,1,0,0~y,0,1,1,0~z,1,0,1,1#most rows would be repeats",
        "<network xmlns='http://sndlib.zib.de/network'/>#SNDlib"
      })
  void whatIsNoGraphIsRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text, Hints.NONE)).hasMessageContaining(cause);
  }

  @Test
  void aRowThatLooksLikeACommentAndAGapThatLooksLikeANodeGetAWarning() {
    read("source,target~x,y~#z,x~y,NA", Hints.NONE);
    assertThat(warnings)
        .satisfiesExactly(
            gap -> assertThat(gap).contains("'NA'"),
            row -> assertThat(row).contains("g.txt:3", "start with #"));
  }

  @Test
  void doubtfulGraphsWarnAndManyEntitiesAreNoError() {
    read("p edge 3 4~e 1 2~e 2 3", Hints.NONE);
    assertThat(warnings).singleElement().asString().contains("half the links");
    read(
        "<gexf><graph mode='dynamic'><nodes><node id='x' label='"
            + "&amp;".repeat(120_000)
            + "'/><node id='y'/></nodes><edges><edge source='x' target='y'/></edges></graph></gexf>",
        Hints.NONE);
    assertThat(warnings).singleElement().asString().contains("never coexist");
  }

  @Test
  void aRunSaysHowItReadItsFileAndAStoredMisreadingStillReplays() throws IOException {
    Fixtures.write(folder, "g.sif", "n=4\nx to y\ny to z\nz to w\n");
    Path scenario =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 1, network: {topology: file, path: g.sif, header: 1, columns: [0, 2]}}");
    assertThat(Cli.ok("run", scenario, "--out", folder.resolve("out"), "--quiet").err())
        .isEqualTo("Read g.sif as edge-list: 4 nodes and 3 links\n");
    assertThat(
            read(
                    "x to y~y to z~z to w",
                    Hints.of(null, null, List.of(), ScenarioAge.STORED_BEFORE_FORMAT_3))
                .maxDegree())
        .isEqualTo(3);
  }
}
