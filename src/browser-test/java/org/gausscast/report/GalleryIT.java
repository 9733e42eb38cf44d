package org.gausscast.report;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.report.figure.Plot;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands of the manual that draw its pictures. It renews a picture that has changed, and
 * then fails.
 */
class GalleryIT {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\./gausscast ((?:.*\\\\\\n)*.*)--out (\\S+\\.svg)$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|([^\\s\\\\]+)");

  @TempDir Path folder;

  /** A word such as output/NAME becomes a folder with that shipped scenario's results. */
  private Object resolved(String word) {
    if (!word.startsWith("output/")) {
      return word;
    }
    Path out = folder.resolve(word);
    if (!Files.exists(out)) {
      String name = word.substring("output/".length());
      boolean isStudy = name.endsWith("-reliability");
      Cli.ok(
          isStudy ? "reliability" : "run",
          "scenarios/" + name.replaceFirst("-reliability$", "") + ".yaml",
          "--out",
          out);
    }
    return out;
  }

  @Test
  void thePicturesAreCurrentAndEveryChartCompilesAsPgfplots() throws Exception {
    List<String> renewed = new ArrayList<>();
    Set<String> kinds = new TreeSet<>();
    StringBuilder inputs = new StringBuilder();
    for (MatchResult command :
        COMMAND
            .matcher(
                Files.readString(Path.of("docs/figures.md"))
                    + Files.readString(Path.of("docs/reliability.md"))
                    + Files.readString(Path.of("docs/routers.md"))
                    + Files.readString(Path.of("docs/multi-root.md")))
            .results()
            .toList()) {
      List<Object> words =
          WORD.matcher(command.group(1))
              .results()
              .map(word -> resolved(requireNonNullElse(word.group(1), word.group(2))))
              .toList();
      Consumer<Path> write =
          file -> Cli.ok(Stream.concat(words.stream(), Stream.of("--out", file)).toArray());
      Path fresh = folder.resolve(command.group(2));
      Path kept = Path.of("docs/images", command.group(2));
      write.accept(fresh);
      if (!Files.exists(kept) || Files.mismatch(fresh, kept) >= 0) {
        Files.copy(fresh, kept, StandardCopyOption.REPLACE_EXISTING);
        renewed.add(command.group(2));
      }
      String kind =
          words.contains("--kind") ? words.get(words.indexOf("--kind") + 1).toString() : "line";
      kinds.add(kind);
      if (words.get(0).equals("plot") && !kind.equals("map")) {
        write.accept(folder.resolve(command.group(2) + ".tex"));
        inputs.append("\\input{").append(command.group(2)).append(".tex}\n\n");
      }
    }
    assertThat(kinds).containsExactlyInAnyOrderElementsOf(Plot.KINDS);
    Fixtures.write(
        folder,
        "all.tex",
        "\\documentclass{article}\\usepackage{pgfplots}\\begin{document}"
            + inputs
            + "\\end{document}");
    assertThat(
            Program.start(
                    folder,
                    Map.of(),
                    "pdflatex",
                    "-interaction=nonstopmode",
                    "-halt-on-error",
                    "all.tex")
                .exits(0)
                .out())
        .contains("Output written")
        .doesNotContain("Missing character");
    assertThat(renewed).as("renewed in docs/images; look at them, and commit them").isEmpty();
  }
}
