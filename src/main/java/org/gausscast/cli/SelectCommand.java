package org.gausscast.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Longs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gausscast.report.Selection;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.selection.Selector;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Choose a valid root of a dense network for some failed nodes.")
final class SelectCommand extends Subcommand {
  @Option(
      names = "--k",
      paramLabel = "K",
      required = true,
      description = "The diameter, up to 10^9.")
  private long k;

  @Option(
      names = "--fault",
      paramLabel = "X,Y",
      arity = "1..*",
      required = true,
      description = "A failed node, such as -3,-1, or its label. May repeat.")
  private List<String> faults = new ArrayList<>();

  @Option(names = "--source", paramLabel = "X,Y", description = "Default: 0,0.")
  private @Nullable String source;

  @Option(
      names = "--selector",
      paramLabel = "NAME",
      description =
          "direct (default on G_k), closed-form, nearest (default elsewhere), boundary-scan or full-scan.")
  private @Nullable String selector;

  @Option(
      names = "--cover",
      paramLabel = "NAME",
      description =
          "How to choose several roots where none is valid: greedy (default), or closed-form for three faults on G_k.")
  private String cover = "greedy";

  @Mixin private DenseOption topology;

  @Option(names = "--all", description = "List every valid root.")
  private boolean all;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Draw the faults' boundaries and the valid roots.")
  private @Nullable Path svg;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The same picture as FILE.pdf, FILE.svg or FILE.png.")
  private @Nullable Path out;

  @Option(
      names = "--moved",
      description = "Draw it again beside itself, with the first fault moved to the origin.")
  private boolean moved;

  @Mixin private WidthOption width;

  @Override
  public Integer call() throws IOException {
    checkRange("--k", k, 1, Gaussian.MAX_K);
    Arithmetic network = topology.withDiameter(k);
    String usual = network.diamond().isPresent() ? "direct" : "nearest";
    String id = Words.choose("--selector", requireNonNullElse(selector, usual), Selector.ids());
    if (svg != null
        && !svg.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.svg|(.*/)?[^./]*")) {
      throw new BadInputException(
          "--svg: " + svg + " must end in .svg, since that is what is written");
    }
    FigureFormat format = out == null ? FigureFormat.SVG : format(out, FigureFormat.values());
    long from = source == null ? 0 : label(network, "--source", source);
    long[] failed = faultLabels(network, from);
    boolean prefersClosedForm =
        Words.choose("--cover", cover, List.of("greedy", "closed-form")).equals("closed-form");
    Selection selection =
        new Selection(network, from, failed, Selector.withId(id), prefersClosedForm);
    if (prefersClosedForm && failed.length > ClosedFormCover.MOST_FAULTS) {
      warn(
          "--cover: the closed form is for up to three faults, so any several roots are the greedy search's");
    }
    String answer = json ? selection.json(all) : selection.text(all);
    if (svg != null) {
      save(svg, FigureFormat.SVG, selection.figure(moved, width.points()));
    }
    if (out != null) {
      save(out, format, selection.figure(moved, width.points()));
    }
    print(answer);
    return ExitCode.OK;
  }

  private long[] faultLabels(Arithmetic network, long from) {
    Set<Long> labels = new LinkedHashSet<>();
    for (String fault : faults) {
      long label = label(network, "--fault", fault);
      if (!labels.add(label)) {
        warn("--fault " + fault + " is the same node as an earlier fault");
      } else if (label == from && source != null) {
        throw new BadInputException(
            "--fault: " + fault + " is the source, and the source never fails");
      } else if (label == from) {
        // The valid roots do not depend on a source, and the paper puts its first fault here.
        warn("the default source 0,0 has failed; give --source for a relocation that can happen");
      }
    }
    return Longs.toArray(labels);
  }

  private long label(Arithmetic network, String flag, String text) {
    Long label = Longs.tryParse(text);
    if (label != null && label >= 0 && label < network.nodes()) {
      return label;
    }
    Point point = Point.parse(text).orElse(null);
    if (point == null) {
      String expected = flag + ": expected X,Y or a label from 0 to " + (network.nodes() - 1);
      throw new BadInputException(expected + ", but found " + Words.quote(text));
    }
    long node = network.label(point.x(), point.y());
    if (!network.point(node).equals(point)) {
      warn(
          "%s %s lies outside the network, and wraps round to %s"
              .formatted(flag, text, network.point(node)));
    }
    return node;
  }
}
