package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.table.Latex;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** A chart as pgfplots source, with the axes and marks that a sheet would have. */
final class Pgfplots {
  private final ChartLayout layout;
  private final Chart chart;
  private final PanelMarks marks;
  private final StringBuilder tex = new StringBuilder();

  Pgfplots(ChartLayout layout) {
    this.layout = layout;
    chart = layout.chart;
    marks = layout.marks();
  }

  /** LaTeX sets its own caption, so ours is a comment unless the author has given one. */
  String source(String subject, Optional<String> caption) {
    line(
        "%% Needs \\usepackage{pgfplots}. %s",
        Words.shorten(
            Figures.sentences(subject, chart.notes(), "Error bars are 95% intervals"), 2000));
    line("\\begin{tikzpicture}[font=\\scriptsize]");
    line("\\pgfplotsset{compat=1.16}");
    List<Chart.Series> all = chart.panels().get(0).series();
    for (int i = 0; i < all.size(); i++) {
      SeriesStyle style = all.get(i).style();
      line(
          "\\definecolor{series%s}{RGB}{%s,%s,%s}",
          i, style.colour() >> 16, style.colour() >> 8 & 0xFF, style.colour() & 0xFF);
      Stream<String> dashes =
          Streams.mapWithIndex(
              style.dashes().stream(),
              (length, at) -> (at % 2 == 0 ? "on " : "off ") + length + "pt");
      String pattern =
          style.dashes().isEmpty() ? "solid" : "dash pattern=" + dashes.collect(joining(" "));
      line(
          "\\tikzset{series %s/.style={color=series%1$s, semithick, %s, mark size=2pt, mark options=solid, mark=%s}}",
          i, pattern, style.tikzMark());
    }
    IntStream.range(0, chart.panels().size()).forEach(this::panel);
    if (!chart.namesSeriesOnX()) {
      line(
          "\\node[above, text width=%spt, align=center, inner sep=1pt] at (current bounding box.north) {",
          fixed(textWidth()));
      for (int i = 0; i < all.size(); i++) {
        String box =
            "\\filldraw[series%s, fill=series%1$s!35] (-4pt,-2.5pt) rectangle (4pt,2.5pt);";
        String stroke = "\\draw[series %s] (-9pt,0) -- (9pt,0) plot coordinates {(0,0)};";
        String swatch = (chart.joining() == Chart.Joining.BARS ? box : stroke).formatted(i);
        String label = Latex.escape(all.get(i).label());
        line("\\mbox{\\tikz[baseline=-0.6ex]{%s} %s}\\enspace\\hspace{0pt}", swatch, label);
      }
      line("};");
    }
    if (!caption.orElse("").isEmpty()) {
      line(
          "\\node[below, text width=%spt] at (current bounding box.south) {%s};",
          fixed(textWidth()), Latex.escape(caption.orElseThrow()));
    }
    line("\\end{tikzpicture}");
    return tex.toString();
  }

  private double textWidth() {
    return layout.columns * layout.width + 10;
  }

  private void panel(int index) {
    Chart.Panel panel = chart.panels().get(index);
    boolean isLeft = index % layout.columns == 0;
    String place =
        index == 0
            ? ""
            : isLeft
                ? "at=(panel%s.below south west), anchor=above north west, "
                    .formatted(index - layout.columns)
                : "at=(panel%s.south east), xshift=12pt, anchor=south west, ".formatted(index - 1);
    int band = 6 * panel.saturated().size();
    line(
        "\\begin{axis}[name=panel%s, %sscale only axis, width=%spt, height=%spt,",
        index, place, fixed(layout.width - 8 - 8.0 / layout.columns), fixed(layout.height));
    line(
        "  axis lines*=left, ymajorgrids, grid style=black!10, clip mode=individual, scaled ticks=false,");
    line(
        "  title={%s}, title style={yshift=%spt, text width=%spt, align=center},",
        Latex.escape(panel.title()), band > 0 ? band + 1 : -5, fixed(layout.width));
    axis("x", marks.x(), index + layout.columns >= chart.panels().size(), true);
    axis("y", marks.y(), isLeft, isLeft);
    line("]");
    for (Chart.Rule rule : Iterables.filter(panel.rules(), each -> marks.x().shows(each.x()))) {
      line(
          "\\draw[dotted, gray] %s -- %s;",
          at(rule.x(), marks.y().lowest()), at(rule.x(), marks.y().highest()));
    }
    if (band > 0) {
      line("\\fill[black!6] (rel axis cs:0,1) rectangle ([yshift=%spt]rel axis cs:1,1);", band + 5);
      line(
          "\\node[anchor=south west, gray, font=\\tiny, inner sep=2pt] at (rel axis cs:0,1) {%s};",
          panel.band());
    }
    var runs = marks.of(panel);
    long above = 0;
    for (int i = 0; i < runs.size(); i++) {
      line("%% %s", Words.shorten(panel.series().get(i).name(), 200));
      for (List<PanelMarks.Mark> run : runs.get(i)) {
        run(i, run);
      }
      above += panel.series().get(i).saturated().isEmpty() ? 0 : 6;
      for (double x : Iterables.filter(panel.series().get(i).saturated(), marks.x()::shows)) {
        line(
            "\\draw[series %s] plot coordinates {([yshift=%spt]%s};",
            i, above, at(x, marks.y().highest()).substring(1));
      }
    }
    line("\\end{axis}");
  }

  private void axis(String side, Scale scale, boolean titled, boolean labelled) {
    String mode = scale.axis().logarithmic() && !isNarrow(scale) ? "log" : "linear";
    String title = titled ? Latex.escape(scale.axis().title()) : "";
    double room = side.equals("x") ? layout.width : layout.height + 10;
    line(
        "  %smode=%s, %1$smin=%s, %1$smax=%s, %1$slabel={%s}, %1$slabel style={text width=%spt, align=center},",
        side,
        mode,
        place(scale, scale.valueAt(0)),
        place(scale, scale.highest()),
        title,
        fixed(room));
    // LaTeX's letters are about 4 points wide.
    boolean turned =
        side.equals("x")
            && scale.labels().stream()
                .anyMatch(label -> 4.0 * label.length() > room / scale.ticks().size());
    List<String> ticks = Lists.transform(scale.ticks(), tick -> place(scale, tick));
    List<String> labels =
        Lists.transform(scale.labels(), label -> "{" + (labelled ? Latex.escape(label) : "") + "}");
    String style = turned ? " xticklabel style={rotate=45, anchor=north east, inner sep=1pt}," : "";
    line(
        "  %stick={%s}, %1$sticklabels={%s},%s",
        side, String.join(",", ticks), String.join(",", labels), style);
  }

  private void run(int series, List<PanelMarks.Mark> run) {
    if (chart.joining() == Chart.Joining.BARS) {
      bar(series, run.get(0).point);
    }
    // TeX's lengths overflow at a point far outside the axes, though it would not be seen.
    boolean isInside =
        run.stream().allMatch(mark -> chart.isShown(mark.point, marks.x(), marks.y()));
    for (List<Double> part : marks.line(run)) {
      Stream<String> clipped =
          Lists.partition(part, 2).stream()
              .map(at -> pair(marks.x().valueAt(at.get(0)), marks.y().valueAt(at.get(1))));
      String points = isInside ? coordinates(run) : clipped.collect(joining(" "));
      line("\\addplot[series %s, no markers] coordinates {%s};", series, points);
    }
    Map<Double, List<PanelMarks.Mark>> bySize =
        run.stream().filter(marks::hasMarker).collect(groupingBy(mark -> mark.size));
    for (double size : new TreeSet<>(bySize.keySet())) {
      String option = size == 1 ? "" : ", mark size=" + fixed(2 * size) + "pt";
      String same = coordinates(requireNonNull(bySize.get(size)));
      line("\\addplot[series %s, only marks%s] coordinates {%s};", series, option, same);
    }
    for (PanelMarks.Mark mark : run) {
      marks.whisker(mark.point).ifPresent(whisker -> whisker(series, mark, whisker));
    }
  }

  /** One that passes the scale has no lid. */
  private void bar(int series, DataPoint point) {
    Scale y = marks.y();
    double half = 0.44 * marks.slot();
    double foot = y.valueAt(y.share(0));
    double top = y.valueAt(y.share(point.y()));
    if (y.position(point.y()) > 0) {
      String left = at(point.x() - half, foot) + " -- " + at(point.x() - half, top);
      String right = at(point.x() + half, top) + " -- " + at(point.x() + half, foot);
      line("\\fill[series%s!35] %s -- %s;", series, left, right);
      line("\\draw[series%s] %s %s%s;", series, left, y.shows(point.y()) ? "-- " : "", right);
    }
  }

  private void whisker(int series, PanelMarks.Mark mark, PanelMarks.Whisker whisker) {
    String end = "+(-%1$spt,%2$spt) -- +(0pt,0pt) -- +(%1$spt,%2$spt)";
    String arm = fixed(marks.arm(mark, whisker));
    String low = at(mark.point.x(), whisker.low());
    String high = at(mark.point.x(), whisker.high());
    String below = low + " " + end.formatted(arm, whisker.openBelow() ? 2.8 : 0);
    String above = high + " " + end.formatted(arm, whisker.openAbove() ? -2.8 : 0);
    line("\\draw[series%s] %s %s -- %s;", series, below, low, above);
  }

  private String coordinates(List<PanelMarks.Mark> run) {
    return run.stream().map(mark -> pair(mark.point.x(), mark.point.y())).collect(joining(" "));
  }

  private String at(double x, double y) {
    return "(axis cs:" + pair(x, y).substring(1);
  }

  private String pair(double x, double y) {
    return "(" + place(marks.x(), x) + "," + place(marks.y(), y) + ")";
  }

  /** A log axis has a stand-in for 0, whose tick says 0. */
  private static String place(Scale scale, double value) {
    double shown =
        value == 0 && scale.axis().logarithmic()
            ? Math.pow(10, Double.isNaN(scale.zero()) ? scale.low() : scale.zero())
            : value;
    return number(isNarrow(scale) ? scale.position(shown) : shown);
  }

  /** TeX keeps about five digits, so such an axis runs from 0 to 1 beneath its labels. */
  private static boolean isNarrow(Scale scale) {
    boolean isFarOut =
        scale.axis().logarithmic() && 10 * (scale.high() - scale.low()) < Math.abs(scale.low());
    return isFarOut || scale.valueAt(1) - scale.valueAt(0) < 0.01 * scale.valueAt(1);
  }

  private static String number(double value) {
    return Decimals.scientific(value, 12);
  }

  private static String fixed(double points) {
    return Decimals.fixed(points, 1);
  }

  @FormatMethod
  private void line(String format, Object... values) {
    tex.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
