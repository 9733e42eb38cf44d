package org.gausscast.report.figure;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.Boundary;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.Symbol;
import org.gausscast.report.replay.Symbol.Form;
import org.gausscast.selection.Gaps;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Point;
import org.gausscast.topology.Tiling;

/** Draws the boundaries of some faults on a dense network, and the valid roots where they meet. */
public final class BoundaryPicture {
  private static final int LARGEST_K = 2000;
  private static final int LARGEST_K_WITH_NODES = 30;
  private static final int MOST_NAMED = 8;

  // Both are hollow, because either may stand on another mark.
  private static final Symbol SOURCE =
      new Symbol("", Form.SQUARE, 1, 2.6, new Pen(Sheet.INK, 0.25));
  private static final Symbol ROOT = new Symbol("", Form.DOT, 1.7, 4.2, new Pen(Sheet.INK, 0.16));

  private final Arithmetic network;
  private final Sheet sheet;
  private final Legend key;

  /** The names for which a panel had no room. */
  private final List<String> unplaced = new ArrayList<>();

  public BoundaryPicture(Arithmetic network, double width) {
    if (network.k() > LARGEST_K) {
      throw new BadInputException("--k: the limit for a picture is k = " + LARGEST_K);
    }
    this.network = network;
    sheet = new Sheet("Valid roots in " + title(network), width);
    key = new Legend(sheet);
  }

  public static String title(Arithmetic network) {
    return network.tiling() == Tiling.SQUARE
        ? "G_" + network.k()
        : "Eisenstein–Jacobi, k = " + network.k();
  }

  /**
   * If {@code moved}, a second panel has everything moved so that the first fault is the origin. If
   * there are {@code covering} roots, a last one shows what each misses.
   */
  public Sheet draw(
      long source, long[] faults, OptionalLong root, List<Long> covering, boolean moved) {
    long valid = ValidRoots.of(network, faults).count();
    List<List<String>> titles = new ArrayList<>();
    titles.add(List.of("k = " + network.k() + ": " + Words.count(valid, "valid root")));
    if (moved) {
      titles.add(List.of("Moved so that fault A is at (0,0)"));
    }
    List<Integer> roots = Lists.transform(covering, Long::intValue);
    int[] nodes = Ints.toArray(Longs.asList(faults));
    Optional<Gaps> gaps =
        network
            .network()
            .filter(unused -> !covering.isEmpty())
            .map(topology -> Gaps.of(topology, roots, nodes, new long[0]));
    int boundaryPanels = titles.size();
    gaps.ifPresent(missed -> titles.add(List.of(missed.verdict())));
    List<Rectangle2D> areas =
        Figures.panels(sheet, titles, network.tiling() == Tiling.SQUARE ? 1 : 0.9);
    OptionalLong shownSource =
        moved || Longs.contains(faults, source) ? OptionalLong.empty() : OptionalLong.of(source);
    for (int i = 0; i < boundaryPanels; i++) {
      long shift = i == 0 ? 0 : faults[0];
      long[] shifted = Arrays.stream(faults).map(fault -> network.subtract(fault, shift)).toArray();
      OptionalLong shiftedRoot =
          root.stream().map(label -> network.subtract(label, shift)).findAny();
      new Panel(areas.get(i)).draw(shifted, shownSource, shiftedRoot, moved);
    }
    gaps.ifPresent(
        missed -> new Panel(areas.get(boundaryPanels)).drawCover(faults, source, covering, missed));
    key.draw();
    String apology = "Not named for want of room: " + String.join(", ", unplaced) + ".";
    Figures.caption(sheet, unplaced.isEmpty() ? "" : apology);
    return sheet;
  }

  private static String letter(int fault) {
    return fault < 26 ? Character.toString('A' + fault) : "F" + (fault + 1);
  }

  private Mark at(long label) {
    return Drawing.place(network.tiling(), network.point(label));
  }

  /** One picture, and the room that is left in it for names. */
  private final class Panel {
    private final MarkPainter painter;
    private final LabelRoom room;

    Panel(Rectangle2D area) {
      double unit =
          (Math.min(area.getWidth(), Figures.COLUMN) - 26) / (2.0 * (double) network.k() + 1);
      double radius = Doubles.constrainToRange(0.27 * unit, 0.5, Drawing.LARGEST_RADIUS);
      painter = new MarkPainter(sheet, key, area.getCenterX(), area.getCenterY(), unit, radius);
      room = new LabelRoom(area);
    }

    void draw(long[] faults, OptionalLong source, OptionalLong root, boolean moved) {
      long[] valid = ValidRoots.of(network, faults).labels().sorted().toArray();
      drawBackground();
      for (int i = 0; i < faults.length; i++) {
        Symbol line =
            NetworkStyle.boundary(i).meaning("At distance " + network.k() + " from " + letter(i));
        Boundary boundary = new Boundary(network, faults[i], BoundaryPicture.this::at);
        paint(line, boundary.halfSteps(i, faults.length, false));
      }
      Symbol diamond = NetworkStyle.VALID.atLeast(valid.length > 60 ? 0.7 : 3.4);
      mark(diamond, valid);
      Symbol cross = NetworkStyle.failedNode(Sheet.SOFT).meaning("Fault");
      painter.explain(cross);
      for (int i = 0; i < faults.length; i++) {
        mark(NetworkStyle.failedNode(NetworkStyle.boundaryColour(i)).meaning(""), faults[i]);
      }
      root.ifPresent(
          at -> mark(ROOT.meaning("Chosen root" + (moved ? "" : " " + network.point(at))), at));
      source.ifPresent(at -> mark(SOURCE.meaning("Source " + network.point(at)), at));
      for (int i = 0; i < faults.length; i++) {
        name(faults[i], letter(i) + " ", cross);
      }
      root.ifPresent(label -> name(label, "", ROOT));
      Arrays.stream(valid)
          .filter(label -> valid.length <= MOST_NAMED && !root.equals(OptionalLong.of(label)))
          .forEach(label -> name(label, "", diamond));
    }

    void drawCover(long[] faults, long source, List<Long> roots, Gaps gaps) {
      drawBackground();
      for (int i = 0; i < roots.size(); i++) {
        String meaning = "Missed from root " + network.point(roots.get(i));
        if (network.k() <= LARGEST_K_WITH_NODES) {
          mark(NetworkStyle.missed(i).meaning(meaning), gaps.missed(i).asLongStream().toArray());
        } else {
          Symbol rows = NetworkStyle.missedRow(i, painter.unit()).meaning(meaning);
          painter.paint(rows, runsAlongRows(gaps.ofEachRoot().get(i)), 0);
          painter.explain(rows);
        }
      }
      mark(NetworkStyle.failedNode(Sheet.INK).meaning(""), faults);
      mark(SOURCE.meaning("Source " + network.point(source)), source);
      for (int i = 0; i < roots.size(); i++) {
        mark(NetworkStyle.root(i).meaning(""), roots.get(i));
      }
      roots.forEach(root -> name(root, "Root ", NetworkStyle.root(0)));
    }

    /** A line for each run of nodes that pass a test, since there may be millions. */
    private List<Mark> runsAlongRows(IntPredicate test) {
      List<Mark> runs = new ArrayList<>();
      long k = network.k();
      for (long y = -k; y <= k; y++) {
        long length = 0;
        for (long x = -k; x <= k + 1; x++) {
          long label = network.label(x, y);
          if (test.test((int) label) && network.point(label).equals(new Point(x, y))) {
            length++;
          } else if (length > 0) {
            Mark first = Drawing.place(network.tiling(), new Point(x - length, y));
            runs.add(Mark.line(first.x() - 0.5, first.y(), (double) length, 0));
            length = 0;
          }
        }
      }
      return runs;
    }

    /** Paints a symbol on some nodes, and keeps names off them. */
    private void mark(Symbol symbol, long... labels) {
      paint(symbol, Arrays.stream(labels).mapToObj(BoundaryPicture.this::at).toList());
    }

    private void paint(Symbol symbol, List<Mark> marks) {
      painter.paint(symbol, marks, 0);
      painter.explain(symbol);
      marks.forEach(
          mark -> room.occupy(painter.x(mark), painter.y(mark), symbol.size(painter.radius())));
    }

    /**
     * Writes a node's coordinate beside its symbol, or where it covers nothing, with a line to it.
     */
    private void name(long label, String prefix, Symbol symbol) {
      String text = prefix + network.point(label);
      double width = sheet.widthOf(text, Figures.SMALL) + 1;
      double gap = symbol.size(painter.radius());
      double x = painter.x(at(label));
      double y = painter.y(at(label));
      Optional<Rectangle2D> free =
          room.take(x, y, gap + 1, width, 7.5).or(() -> room.takeNearest(x, y, width, 7.5));
      if (free.isEmpty()) {
        unplaced.add(text);
        return;
      }
      Rectangle2D box = free.get();
      double toX = Doubles.constrainToRange(x, box.getX(), box.getMaxX());
      double toY = Doubles.constrainToRange(y, box.getY(), box.getMaxY());
      double start = gap / Math.hypot(toX - x, toY - y);
      if (start < 0.6) {
        Outline leader = new Outline().line(x + start * (toX - x), y + start * (toY - y), toX, toY);
        sheet.draw(leader, new Pen(Sheet.SOFT, 0.3));
      }
      sheet.text(
          text, box.getCenterX(), box.getMaxY() - 1.7, TextStyle.of(Figures.SMALL).centred());
    }

    /** The nodes, or the outline of very many, and both axes with their ends numbered. */
    private void drawBackground() {
      long k = network.k();
      if (k <= LARGEST_K_WITH_NODES) {
        mark(NetworkStyle.NODE, LongStream.range(0, network.nodes()).toArray());
      } else {
        double[] corners =
            network.tiling().steps().stream()
                .map(step -> at(network.label(k * step.x(), k * step.y())))
                .flatMapToDouble(corner -> DoubleStream.of(painter.x(corner), painter.y(corner)))
                .toArray();
        sheet.fill(new Outline().polygon(corners), 0xf1f3f5);
      }
      double reach = painter.unit() * (double) k + 5;
      double x = painter.left();
      double y = painter.top();
      double lean = network.tiling().right(0, reach);
      double rise = network.tiling().up(reach);
      Outline xAxis = new Outline().line(x - reach, y, x + reach, y);
      sheet.draw(xAxis.line(x - lean, y + rise, x + lean, y - rise), new Pen(0xb6bec7, 0.4));
      number("x = " + k, x + reach + 7, y + 11, 1);
      number("-" + k, x - reach - 5, y + 11, 0);
      number("y = " + k, x + lean, y - rise - 2, 0.5);
      number("-" + k, x - lean, y + rise + 7, 0.5);
    }

    private void number(String text, double x, double y, double anchor) {
      double width = sheet.widthOf(text, Figures.SMALL);
      sheet.text(text, x - anchor * width, y, Figures.NOTE);
      room.occupy(new Rectangle2D.Double(x - anchor * width, y - 6, width, 8));
    }
  }
}
