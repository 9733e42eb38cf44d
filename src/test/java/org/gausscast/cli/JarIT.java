package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Version;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar and the launcher, as real processes. */
class JarIT {
  private static final Path PAPER = Path.of("scenarios/paper.yaml").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void aCopyOfTheJarRunsThePaperInASmallHeap() throws Exception {
    Path copy = Files.copy(Program.JAR, folder.resolve("copy.jar"));
    Program run =
        Program.start(folder, Map.of(), Program.JAVA, "-Xmx256m", "-jar", copy, "run", PAPER)
            .exits(0);
    assertThat(run.out()).contains("reroot reached every healthy node in all 40,000 trials");
    assertThat(run.err()).doesNotContain("\r");
    assertThat(folder.resolve("output/paper/report.html")).exists();
    try (JarFile jar = new JarFile(copy.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .noneMatch(name -> name.toLowerCase(Locale.ROOT).contains("spark"));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void fiftyMillionNodesFitHalfAGigabyte() throws Exception {
    Path file =
        Fixtures.write(folder, "big.yaml", "{trials: 1, network: {k: 5000}, faults: {nodes: 2}}");
    Program.jar(folder, "512m", "run", file, "--engine", "event").exits(0);
    assertThat(Fixtures.csv(folder.resolve("output/big/trials.csv")).get(1))
        .containsEntry("reach", "50009999");
    Program wide =
        Program.jar(
                folder,
                "512m",
                "run",
                file,
                "--set",
                "trials=6",
                "--set",
                "protocols=multi-root",
                "--out",
                "wide")
            .exits(0);
    assertThat(wide.err()).contains("Using the event kernel, which is slower, for multi-root");
    Program refused =
        Program.jar(folder, "64m", "run", file, "--set", "protocols=repair", "--out", "refused")
            .exits(2);
    assertThat(refused.err()).contains("needs about", "-Xmx");
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void aMillionLinksLoadAndFloodInAGigabyte() throws Exception {
    int nodes = 500_000;
    List<String> links =
        IntStream.range(0, 2 * nodes)
            .mapToObj(i -> i / 2 + " " + (i / 2 + (i % 2 == 0 ? 1 : 999)) % nodes)
            .toList();
    Files.write(folder.resolve("g.edges"), links);
    Program.jar(
            folder,
            "1g",
            "run",
            Fixtures.write(
                folder,
                "s.yaml",
                "{trials: 1, network: {topology: file, path: g.edges}, protocols: flood}"))
        .exits(0);
    assertThat(Fixtures.csv(folder.resolve("output/s/trials.csv")).get(0))
        .containsEntry("reach", "500000")
        .containsEntry("messages", "1500001");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherWorksThroughALinkFromAnyFolderAndSaysWhatIsMissing() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("gc"), Path.of("gausscast").toAbsolutePath());
    assertThat(Program.start(folder, Map.of(), link, "--version").exits(0).out())
        .isEqualTo("gausscast " + Version.current() + "\n");
    assertThat(Program.start(folder, Map.of("JAVA_HOME", folder.toString()), link).exits(1).err())
        .contains("Install a JDK");
  }

  @Test
  @Tag("slow")
  void theLauncherOpensAnyNameInALocaleThatIsNotInstalled() throws Exception {
    String script =
        "name=$(printf '\\303\\251').yaml; echo 'network: {k: 2}' >$name; LC_ALL= LANG=xx_XX.UTF-8 \"$0\" validate $name";
    assertThat(
            Program.start(
                    folder, Map.of(), "sh", "-c", script, Path.of("gausscast").toAbsolutePath())
                .exits(0)
                .out())
        .contains("é is valid");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theSlurmScriptPassesOptionsOnAndMergesWhateverHappens() throws Exception {
    Path sbatch =
        Fixtures.write(
            folder,
            "sbatch",
            """
        #!/bin/sh
        echo "$@" >>calls
        for job; do :; done
        case "$*" in
          *--array=*) for id in 1 2; do SLURM_ARRAY_TASK_ID=$id sh -c "$job" >&2; done; echo 77 ;;
          *) sh -c "$job" ;;
        esac
        """);
    assertThat(sbatch.toFile().setExecutable(true)).isTrue();
    Program.start(
            folder,
            Map.of("PATH", folder + ":" + System.getenv("PATH")),
            Path.of("examples/slurm/submit.sh").toAbsolutePath(),
            "--array=1-2%1",
            "--time=5",
            "--mem=1G",
            Path.of("scenarios/quick.yaml").toAbsolutePath(),
            2,
            "my results",
            "--set",
            "name=it's $HOME",
            "--set",
            "network.k=[3, 4]")
        .exits(0);
    assertThat(ResultFolder.open(folder.resolve("my results")).name()).isEqualTo("it's $HOME");
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .allMatch(call -> call.contains("--time=5 --mem=1G"))
        .last()
        .asString()
        .contains("afterany:77")
        .doesNotContain("--array");
  }

  @Test
  void theJarCarriesTheLicenceOfEachLibraryInIt() throws IOException {
    try (JarFile jar = new JarFile(Program.JAR.toFile())) {
      List<String> libraries =
          new String(
                  jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(),
                  UTF_8)
              .lines()
              .filter(line -> line.contains("("))
              .toList();
      assertThat(String.join("\n", libraries)).contains("ssj", "guava", "logback", "picocli");
      assertThat(libraries)
          .allMatch(
              line ->
                  Pattern.compile("\\(([\\w.-]+)\\)")
                      .matcher(line)
                      .results()
                      .anyMatch(
                          licence ->
                              jar.getEntry("META-INF/licenses/" + licence.group(1) + ".txt")
                                  != null));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void figuresNeedNoFontAndNoDisplayAndRowsAreStreamed() throws Exception {
    long trials = 5_000_000;
    String heap = "-Xmx256m";
    Program.jar(
            folder,
            "256m",
            "run",
            Fixtures.write(
                folder, "s.yaml", "{trials: " + trials + ", network: {k: 5}, faults: {nodes: 2}}"),
            "--out",
            "out")
        .exits(0);
    Map<String, String> bare =
        Map.of(
            "FONTCONFIG_FILE",
            Fixtures.write(folder, "fonts.conf", "<fontconfig/>").toString(),
            "DISPLAY",
            "none");
    for (String command :
        List.of(
            "plot out --kind cdf --out f.png",
            "plot out --kind map --out f.pdf",
            "compare out --against baseline --out f.csv")) {
      Program.start(
              folder,
              bare,
              Stream.concat(
                      Stream.of(Program.JAVA, heap, "-jar", Program.JAR),
                      Splitter.on(' ').splitToStream(command))
                  .toArray())
          .exits(0);
    }
    assertThat(ImageIO.read(folder.resolve("f.png").toFile()).getWidth()).isEqualTo(2100);
    assertThat(Fixtures.csv(folder.resolve("f.csv"))).hasSize(4);
  }

  @Test
  void aLogbackFileIsHonouredAndABadOneKeptOffStandardOutput() throws Exception {
    Fixtures.write(
        folder,
        "log.xml",
        """
      <configuration>
        <appender name="mine" class="ch.qos.logback.core.FileAppender">
          <file>mine.log</file>
          <encoder><pattern>%level|%msg%n</pattern></encoder>
        </appender>
        <root level="info"><appender-ref ref="mine"/></root>
      </configuration>
      """);
    Fixtures.write(folder, "s.yaml", "{trials: 1, network: {k: 2}}");
    assertThat(withLogback("log.xml").exits(0).err()).isEmpty();
    assertThat(folder.resolve("mine.log")).content().contains("INFO|Finished the files");
    assertThat(folder.resolve("output/s/run.log")).content().contains("info: Finished the files");
    assertThat(withLogback("none.xml").exits(2).err()).contains("none.xml: no such file");
    Fixtures.write(folder, "cut.xml", "<configuration>\n<root");
    Program cut = withLogback("cut.xml").exits(2);
    assertThat(cut.out()).isEmpty();
    assertThat(cut.err()).contains("cut.xml", "line 2").hasLineCount(1);
    Fixtures.write(folder, "odd.xml", "<configuration debug='true'><colour/></configuration>");
    Program odd = withLogback("odd.xml").exits(0);
    assertThat(odd.out()).startsWith("s: 1 cell");
    assertThat(odd.err()).contains("warning", "colour");
  }

  @Test
  @Tag("slow")
  void topologyNeedsNoHeapForAHypercubeAndAdvisesEnoughForACirculant() throws Exception {
    assertThat(Program.jar(folder, "64m", "topology", "hypercube:29", "--json").exits(0).out())
        .contains("\"diameter\": 29");
    String advice = Program.jar(folder, "64m", "topology", "circulant:4000000:1").exits(2).err();
    String heap = advice.replaceFirst("(?s).*-Xmx(\\d+m).*", "$1");
    assertThat(Program.jar(folder, heap, "topology", "circulant:4000000:1").exits(0).out())
        .contains("2000000");
  }

  private Program withLogback(String file) throws IOException {
    return Program.start(
        folder,
        Map.of(),
        Program.JAVA,
        "-Dlogback.configurationFile=" + file,
        "-jar",
        Program.JAR,
        "run",
        "s.yaml",
        "--quiet");
  }
}
