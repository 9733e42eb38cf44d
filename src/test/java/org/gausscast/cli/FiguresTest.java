package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** plot, table, compare and frames as a user meets them: their files, names and refusals. */
class FiguresTest {
  private static final String NAME = "<b>a_&% | $x$, \\y";

  @TempDir static Path folder;

  @BeforeAll
  static void run() {
    String scenario =
        "trials: 20\nnetwork: {k: [3, 4, 5]}\nfaults: {nodes: 0..3}\nprotocols: [baseline, {type: flood, name: '"
            + NAME
            + "'}]\n";
    Cli.ok("run", Fixtures.write(folder, "s.yaml", scenario), "--out", folder.resolve("all"));
    Cli.ok(
        "run", folder.resolve("s.yaml"), "--out", folder.resolve("none"), "--set", "record=none");
    Cli.ok(
        "run",
        folder.resolve("s.yaml"),
        "--out",
        folder.resolve("plain"),
        "--set",
        "record=none",
        "--set",
        "protocols=[baseline, flood]");
  }

  private static Object[] words(String command) {
    return Splitter.on(' ')
        .splitToStream(command)
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plot @all",
        "plot @all --kind cdf --where k=3",
        "plot @none --kind growth --where cell=5",
        "plot @all --kind map --where k=4 --where node_faults=1,2",
        "replay @all --cell 3 --trial 0 --time 2"
      })
  void eachFigureIsOneColumnWideWithItsFontAndItsNamesAsText(String command) throws Exception {
    for (String file : List.of("f.pdf", "again.pdf", "f.svg", "f.png")) {
      Cli.ok(words(command + " --out @" + file));
    }
    assertThat(folder.resolve("again.pdf")).hasSameBinaryContentAs(folder.resolve("f.pdf"));
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("f.pdf").toFile())) {
      PDPage page = pdf.getPage(0);
      assertThat(page.getMediaBox().getWidth()).isEqualTo(3.5f * 72);
      assertThat(
              page.getResources()
                  .getFont(Iterables.getOnlyElement(page.getResources().getFontNames()))
                  .isEmbedded())
          .isTrue();
      assertThat(new PDFTextStripper().getText(pdf)).contains(NAME);
    }
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("f.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(NAME, "@font-face");
    assertThat(ImageIO.read(folder.resolve("f.png").toFile()).getWidth()).isEqualTo(2100);
  }

  private static String drawn(String command) throws IOException {
    Cli.ok(words(command + " --out @drawn.svg"));
    return Files.readString(folder.resolve("drawn.svg"));
  }

  @Test
  void aLegendsNoteSpansItsPointsAndCanBeLeftOut() throws IOException {
    String plot =
        "plot @all --y messages --protocols baseline --where node_faults=2..3 --where k=3";
    DoubleSummaryStatistics rates =
        Fixtures.csv(folder.resolve("all/summary.csv")).stream()
            .filter(
                row -> row.get("protocol").equals("baseline") && row.get("cell").matches("[23]"))
            .mapToDouble(row -> 100 * Double.parseDouble(row.get("success_rate")))
            .summaryStatistics();
    assertThat(drawn(plot))
        .contains(
            "baseline (%s–%s%% succeed)"
                .formatted(Math.round(rates.getMin()), Math.round(rates.getMax())));
    assertThat(drawn(plot + " --notes none")).contains(">baseline<").doesNotContain("succeed");
  }

  @Test
  void keysAreInWordsForPeopleAndOneAxisHasOneFormOfNumber() throws IOException {
    Cli.onKeys(
        "run",
        folder,
        "trials: 2, network: {k: 2, tree: [pinwheel, dimension-order]}, links: {loss: [0.00001, 0.001, 0.1]}, protocols: baseline");
    String plot = "plot @out --series network.tree --log x";
    assertThat(drawn(plot))
        .contains("tree = pinwheel", ">1e-5<", ">1e-3<", ">1e-1<")
        .doesNotContain("network.tree");
    Cli.ok(words(plot + " --out @points.csv"));
    assertThat(folder.resolve("points.csv")).content(UTF_8).contains("network.tree = pinwheel");
  }

  @Test
  void aPngHasTheResolutionThatIsAskedForAndATableWithNoFileIsPrinted() throws IOException {
    Cli.ok(words("plot @all --dpi 100 --out @coarse.png"));
    assertThat(ImageIO.read(folder.resolve("coarse.png").toFile()).getWidth()).isEqualTo(350);
    assertThat(Cli.ok(words("table @plain --where node_faults=0 --measures reach")).out())
        .containsPattern("4 +41.00 +41.00");
  }

  @Test
  void namesStayTextInTables() {
    Cli.ok(words("table @none --measures success --where cell=0 --out @t.md"));
    assertThat(folder.resolve("t.md"))
        .content()
        .startsWith("| Success: baseline | Success: &lt;b&gt;a\\_&amp;% \\| \\$x\\$, \\\\y |\n");
    Cli.ok(words("table @none --out @t.tex"));
    assertThat(folder.resolve("t.tex"))
        .content()
        .contains("\\textless{}b\\textgreater{}a\\_\\&\\% \\textbar{} \\$x\\$, \\textbackslash{}y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plot @all --out @x.jpg | must end in one of: .pdf, .svg, .png
          plot @all --y sucess --out @x.pdf | did you mean 'success'?
          plot @all --y colour --out @x.pdf | one of: success, reach, coverage
          plot @all --y throughput --out @x.pdf | 'throughput' is empty for these cells
          plot @all --x loss --out @x.pdf | one of: cell, topology, k, nodes
          plot @all --where k=6 --out @x.pdf | no cell has k = '6'; expected one of: 3, 4, 5
          plot @all --where k --out @x.pdf | expected KEY=VALUE
          plot @all --protocols reroot --out @x.pdf | one of: baseline
          plot @all --kind pie --out @x.pdf | one of: line, bar, cdf, growth, map
          plot @all --kind cdf --out @x.pdf | 12 panels, and the most is 8; add --where k=3 or --where node_faults=0
          plot @all --kind map --where cell=0 --out @x.pdf | nothing failed
          plot @all --width 5 --out @x.pdf | --width: must be from 60
          plot @all --dpi 300 --out @x.pdf | --dpi: only a PNG
          plot @all --dpi 4800 --width 500 --out @x.png | --dpi: the heap has room
          plot @all --notes off --out @x.pdf | --notes
          plot @none --kind cdf --y reach --where k=3 --out @x.pdf | had record: none; run it again with --set record=all
          plot @none --kind map --where k=3 --out @x.pdf | --set record=all
          table @none --pool k --measures p99,steps_high --out @x.md | cannot be pooled
          compare @plain --against flood | --set record=all
          compare @all --against reroot | --against: unknown value
          compare @all --against baseline --out @all/summary.csv | is part of a result
          table @all --out @x.xlsx | one of: .tex, .csv, .md
          table @all --pool colour --out @x.md | --pool: unknown value
          table @all --pool k --measures success_low --out @x.md | cannot be pooled
          replay @all --cell 0 --trial 0 --time 2 | it is for a frame
          """)
  void refuses(String command, String message) throws IOException {
    Cli result = Cli.run(words(command));
    assertThat(result.err()).contains(message);
    assertThat(result.exit()).isEqualTo(2);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).noneMatch(file -> file.getFileName().toString().startsWith("x."));
    }
  }

  @Test
  void rowsThatAreCutShortAreRefused() throws IOException {
    Cli.ok(words("run @s.yaml --out @cut"));
    Path rows = folder.resolve("cut/trials.csv");
    Files.write(rows, Files.readAllLines(rows).subList(0, 100));
    assertThat(Cli.run(words("plot @cut --kind cdf --y reach --where k=3 --out @x.pdf")).err())
        .contains("trials.csv:101: damaged (cell 2 has 19 rows, not 40)");
  }
}
