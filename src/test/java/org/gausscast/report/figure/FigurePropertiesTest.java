package org.gausscast.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds of every chart, read back from its SVG and its CSV. */
class FigurePropertiesTest {
  private static final Pattern TEXT =
      Pattern.compile(
          "<text transform=\"translate\\((\\S+) (\\S+)\\)( rotate)?.*?font-size=\"(.*?)\".*?anchor=\"(.*?)\">(.*)</text>");
  private static final Pattern STROKE =
      Pattern.compile("<path d=\"(.*?)\" fill=\"none\" stroke=\"(.*?)\" stroke-width=\"(.*?)\"");
  private static final Sheet RULER = new Sheet("", 1);

  @TempDir static Path folder;

  @BeforeAll
  static void run() {
    Map.of(
            "faults",
                "{trials: 60, network: {k: [2, 4]}, faults: {nodes: [0, 1, 3, 8]}, protocols: [baseline, reroot, repair, independent-trees, flood]}",
            "networks",
                "{trials: 30, network: [gaussian:3, ej:2, torus:5x5, 'circulant:31:1,7'], faults: {node_probability: [0, 0.0001, 0.01, 0.2]}}",
            "load",
                "{trials: 2, network: [gaussian:2, mesh:3x3], faults: {nodes: 1}, traffic: {load: [0.02, 0.1, 0.9], duration: 150, warm_up: 30}}")
        .forEach(
            (name, yaml) ->
                Cli.ok(
                    "run",
                    Fixtures.write(folder, name + ".yaml", yaml),
                    "--out",
                    folder.resolve(name)));
  }

  private record Label(String text, Rectangle2D box) {}

  private static List<Label> labels(String svg) {
    return TEXT.matcher(svg)
        .results()
        .map(
            match -> {
              double size = Double.parseDouble(match.group(4));
              String text =
                  match.group(6).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
              double width = RULER.widthOf(text, size);
              AffineTransform placing =
                  AffineTransform.getTranslateInstance(
                      Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2)));
              placing.quadrantRotate(match.group(3) == null ? 0 : -1);
              double before = width / 2 * List.of("start", "middle", "end").indexOf(match.group(5));
              return new Label(
                  text,
                  placing
                      .createTransformedShape(
                          new Rectangle2D.Double(-before, -0.73 * size, width, 0.93 * size))
                      .getBounds2D());
            })
        .toList();
  }

  private static void assertLegible(String svg, String command) {
    Matcher size = Pattern.compile("viewBox=\"0 0 (\\S+) (\\S+)\"").matcher(svg);
    assertThat(size.find()).isTrue();
    Rectangle2D page =
        new Rectangle2D.Double(
            0, 0, Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2)));
    List<Label> labels = labels(svg);
    for (int i = 0; i < labels.size(); i++) {
      Label label = labels.get(i);
      assertThat(page.contains(label.box)).as("%s: %s is on the page", command, label).isTrue();
      assertThat(labels.subList(0, i))
          .as("%s: %s", command, label)
          .noneMatch(other -> other.box.intersects(label.box));
    }
  }

  /** The points of each path that has this width. */
  private static List<double[]> strokes(String svg, String width) {
    return STROKE
        .matcher(svg)
        .results()
        .filter(match -> match.group(3).equals(width))
        .map(
            match ->
                Splitter.onPattern("[A-Z ]")
                    .omitEmptyStrings()
                    .splitToStream(match.group(1))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  /** Reads an axis as a reader would, from the places of two ticks and from their labels. */
  private static DoubleUnaryOperator axis(List<Double> places, List<String> labels, boolean log) {
    DoubleUnaryOperator scaled = value -> log ? Math.log10(value) : value;
    List<Double> values =
        Lists.transform(
            labels, label -> NumberRange.number(label.replace("k", "e3")).orElseThrow());
    int last = values.size() - 1;
    int first = log && values.get(0) == 0 ? 1 : 0;
    double slope =
        (places.get(last) - places.get(first))
            / (scaled.applyAsDouble(values.get(last)) - scaled.applyAsDouble(values.get(first)));
    return value ->
        log && value == 0
            ? places.get(0)
            : places.get(first)
                + slope * (scaled.applyAsDouble(value) - scaled.applyAsDouble(values.get(first)));
  }

  /** Of a chart with one panel and round markers. */
  private static int assertMarksOnValues(
      String svg, List<Map<String, String>> points, String log, String command) {
    List<Label> labels = labels(svg);
    double[] frame = strokes(svg, "0.5").get(0);
    Rectangle2D area =
        new Rectangle2D.Double(
            frame[0] - 0.1, frame[1] - 0.1, frame[4] - frame[0] + 0.2, frame[3] - frame[1] + 0.2);
    List<Label> left =
        labels.stream()
            .filter(label -> Math.abs(label.box.getMaxX() + 2.5 - frame[0]) < 0.05)
            .toList();
    List<Label> under =
        labels.stream()
            .filter(label -> Math.abs(label.box.getMaxY() - 11.5 - frame[3]) < 0.05)
            .toList();
    double[] ticks = strokes(svg, "0.5").get(1);
    List<Double> across =
        Lists.transform(
            under,
            label ->
                IntStream.range(0, ticks.length / 4)
                    .filter(i -> ticks[4 * i] == ticks[4 * i + 2])
                    .mapToObj(i -> ticks[4 * i])
                    .min(Comparator.comparingDouble(at -> Math.abs(at - label.box.getCenterX())))
                    .orElseThrow());
    DoubleUnaryOperator x = axis(across, Lists.transform(under, Label::text), log.contains("x"));
    DoubleUnaryOperator y =
        axis(
            Lists.transform(left, label -> label.box.getMaxY() - 4.1),
            Lists.transform(left, Label::text),
            log.contains("y"));
    List<Point2D> expected =
        points.stream()
            .filter(
                row -> !row.get("y").isEmpty() && !(log.contains("y") && row.get("y").equals("0")))
            .<Point2D>map(
                row ->
                    new Point2D.Double(
                        x.applyAsDouble(Double.parseDouble(row.get("x"))),
                        y.applyAsDouble(Double.parseDouble(row.get("y")))))
            .toList();
    List<Point2D> markers =
        strokes(svg, "0.7").stream()
            .map(FigurePropertiesTest::centre)
            .filter(marker -> marker.getY() > area.getY())
            .toList();
    assertThat(markers)
        .as(command)
        .allMatch(area::contains)
        .allMatch(marker -> expected.stream().anyMatch(point -> point.distance(marker) < 0.3));
    return markers.size();
  }

  private static Point2D centre(double[] points) {
    DoubleSummaryStatistics[] ranges = {
      new DoubleSummaryStatistics(), new DoubleSummaryStatistics()
    };
    IntStream.range(0, points.length).forEach(i -> ranges[i % 2].accept(points[i]));
    return new Point2D.Double(
        (ranges[0].getMin() + ranges[0].getMax()) / 2,
        (ranges[1].getMin() + ranges[1].getMax()) / 2);
  }

  private static String plot(List<String> words, String ending) throws IOException {
    Path file = folder.resolve("f." + ending);
    Cli.ok(
        Stream.of(
                List.of("plot", folder.resolve(words.get(0))),
                words.subList(1, words.size()),
                List.of("--out", file))
            .flatMap(List::stream)
            .toArray());
    return Files.readString(file);
  }

  private static List<String> anyOf(Random random, String... choices) {
    return Arrays.stream(choices)
        .map(choice -> Splitter.on('|').splitToList(choice))
        .flatMap(
            each ->
                Splitter.on(' ')
                    .omitEmptyStrings()
                    .splitToStream(each.get(random.nextInt(each.size()))))
        .toList();
  }

  @Test
  void everyMarkIsOnItsValueAndInsideTheAxes() throws IOException {
    Random random = new Random(1);
    int marks = 0;
    for (int i = 0; i < Fixtures.size(25, 400); i++) {
      List<String> words =
          anyOf(
              random,
              "faults --where k=4 --protocols baseline,reroot,flood --y success|faults --where k=2 --protocols reroot,flood --x messages --y steps --x-range 2..40|faults --where k=4 --protocols baseline,flood --y coverage --y-range 70%..|networks --where network=torus:5x5 --y failure|faults --protocols baseline,reroot --series k --y reach --x-range 0.5..6|faults --where cell=6 --protocols baseline,reroot,flood --kind cdf --y coverage|faults --where cell=6 --protocols reroot,flood --kind growth|load --where network=mesh:3x3",
              "--width 88.9|--width 181",
              "|--height 70|--caption none",
              "--log none|--log x|--log y|--log xy");
      plot(words, "csv");
      String svg = plot(words, "svg");
      assertLegible(svg, words.toString());
      marks +=
          assertMarksOnValues(
              svg,
              Fixtures.csv(folder.resolve("f.csv")),
              Iterables.getLast(words),
              words.toString());
    }
    assertThat(marks).isGreaterThan(100);
  }

  @Test
  void noTwoLabelsOverlap() throws IOException {
    Random random = new Random(2);
    for (int i = 0; i < Fixtures.size(25, 400); i++) {
      List<String> words =
          anyOf(
              random,
              "faults|faults --x k|faults --where cell=5|faults --kind bar|faults --kind cdf|faults --x steps --y failure_high|networks|networks --x topology|networks --kind bar --x network|networks --series network --rename reroot=Re-rooting-as-we-propose-it-in-this-paper|networks --kind growth --where node_probability=0.2|load|load --series topology --y p99|load --x throughput",
              "--width 88.9|--width 181",
              "--log auto|--log none|--log x|--log y|--log xy",
              "||--height 190|--y-label A-title-that-is-far-too-long-for-the-side-of-one-panel");
      assertLegible(plot(words, "svg"), words.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"88.9", "181"})
  void picturesOfNetworksAreLegibleToo(String width) throws IOException {
    assertLegible(
        plot(List.of("faults", "--kind", "map", "--where", "cell=6", "--width", width), "svg"),
        "map");
    Path file = folder.resolve("s.svg");
    Cli.ok(
        "select", "--k", 5, "--fault", "1,1", "--fault", "3,1", "--moved", "--width", width,
        "--out", file);
    assertLegible(Files.readString(file), "select");
    assertThat(labels(Files.readString(file)))
        .filteredOn(label -> label.text.startsWith("("))
        .hasSize(2 * 4);
  }

  @Test
  void thePointsAreThoseOfTheSummary() throws IOException {
    for (String kind : List.of("line", "bar")) {
      plot(List.of("faults", "--kind", kind, "--y", "steps"), "csv");
      assertThat(Fixtures.csv(folder.resolve("f.csv")))
          .extracting(row -> List.copyOf(row.values()))
          .containsExactlyInAnyOrderElementsOf(
              Lists.transform(
                  Fixtures.csv(folder.resolve("faults/summary.csv")),
                  row ->
                      List.of(
                          "k = " + row.get("k"),
                          row.get("protocol"),
                          row.get("node_faults"),
                          row.get("steps_mean"),
                          row.get("steps_low"),
                          row.get("steps_high"))));
    }
  }

  @Test
  void aMapOfLoadHasARowForEachNodeAndLinkAndMarksTheFaultAndTheRoot() throws IOException {
    List<String> words =
        List.of("load", "--kind", "map", "--where", "cell=1", "--protocols", "reroot");
    assertThat(plot(words, "svg")).contains("Failed node", "New root");
    plot(
        List.of(
            "load", "--kind", "map", "--where", "cell=1", "--protocols", "reroot", "--trials", "2"),
        "csv");
    List<Map<String, String>> rows = Fixtures.csv(folder.resolve("f.csv"));
    assertThat(rows)
        .hasSize(13 + 26)
        .filteredOn(row -> row.get("kind").equals("link"))
        .hasSize(26)
        .allMatch(row -> Double.parseDouble(row.get("value")) >= 0);
  }

  @Test
  void aZeroOnALogAxisIsAnArrowFromItsUpperBound() throws IOException {
    List<String> words =
        List.of("faults", "--where", "k=4", "--protocols", "baseline", "--log", "y");
    assertThat(plot(words, "tex"))
        .containsPattern(
            "\\\\draw\\[series0] \\(axis cs:8,[^)]*\\) \\+\\(-[\\d.]+pt,2.8pt.*axis cs:8,0.0596")
        .contains("An arrow with no marker is a zero");
  }

  @Test
  void aHeightIsMetAndTheCaptionCanGo() throws IOException {
    String svg = plot(List.of("faults", "--height", "50.8", "--caption", "none"), "svg");
    assertThat(svg).contains("height=\"144pt\"").doesNotContain("mode random");
  }

  @Test
  void twoFoldersShareAChartAndATableUnderNewNames() throws IOException {
    Path after = folder.resolve("after");
    Cli.ok(
        "run",
        folder.resolve("faults.yaml"),
        "--set",
        "protocols=[flood, multi-root]",
        "--set",
        "network.k=4",
        "--set",
        "links.loss=0.1",
        "--out",
        after);
    List<String> words =
        List.of(
            "faults",
            after.toString(),
            "--where",
            "k=4",
            "--where",
            "node_faults=1..3",
            "--protocols",
            "flood,multi-root",
            "--rename",
            "faults=before",
            "--rename",
            "flood=β=1");
    plot(words, "csv");
    assertThat(Fixtures.csv(folder.resolve("f.csv")))
        .extracting(row -> row.get("series") + " " + row.get("x"))
        .containsExactly(
            "β=1, before 1",
            "β=1, before 3",
            "β=1, after 1",
            "β=1, after 3",
            "multi-root, after 1",
            "multi-root, after 3");
    assertThat(
            plot(ImmutableList.<String>builder().addAll(words).add("--kind", "cdf").build(), "tex"))
        .contains("$\\beta$=1, after");
    Cli.ok(
        "table",
        folder.resolve("faults"),
        after,
        "--where",
        "k=4",
        "--pool",
        "node_faults",
        "--measures",
        "trials,p99",
        "--protocols",
        "multi-root",
        "--out",
        folder.resolve("t.csv"));
    assertThat(folder.resolve("t.csv"))
        .content()
        .startsWith("run,protocol,trials,steps_p99\nafter,multi-root,240,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--rename rerot=A|did you mean 'reroot'?",
        "--rename reroot|expected OLD=NEW",
        "--rename reroot=flood|two things would be called 'flood'",
        "--y-range 5..1|with A below B",
        "--y-range 90..100|write 90%..100%",
        "--y-range 0..1 --log y|cannot reach 0",
        "--kind bar --x-range 1..2|has names",
        "--series k --x k|already on the x axis",
        "--height 20|needs at least",
        "--kind map --height 50|a map has no axes",
        "--x mesages|did you mean 'messages'?",
        "--where k=7..9|no cell has"
      })
  void badFlagsAreRefusedByName(String flags, String message) {
    Cli refused =
        Cli.run(
            Stream.concat(
                    Stream.of("plot", folder.resolve("faults"), "--out", folder.resolve("no.svg")),
                    Splitter.on(' ').splitToStream(flags))
                .toArray());
    assertThat(refused.exit() + refused.err()).startsWith("2--").contains(message);
    assertThat(folder.resolve("no.svg")).doesNotExist();
  }
}
