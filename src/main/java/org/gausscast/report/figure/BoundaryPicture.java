package org.gausscast.report.figure;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/** Draws the boundaries of some faults on a dense network, and the valid roots where they meet. */
public final class BoundaryPicture {
  private static final int LARGEST_K = 2000;
  private static final int LARGEST_K_WITH_NODES = 30;
  private static final int MOST_NAMED = 8;

  private final Arithmetic network;
  private final Sheet sheet;
  private final Legend key;

  /** The names for which a panel had no room. */
  private final List<String> unplaced = new ArrayList<>();

  // Of the panel being drawn.
  private Rectangle2D area = new Rectangle2D.Double();
  private double unit;
  private double radius;
  private LabelRoom room = new LabelRoom(area);

  public BoundaryPicture(Arithmetic network, double width) {
    if (network.k() > LARGEST_K) {
      throw new BadInputException("--k: the limit for a picture is k = " + LARGEST_K);
    }
    this.network = network;
    sheet = new Sheet("Valid roots in " + title(network), width);
    key = new Legend(sheet);
  }

  public static String title(Arithmetic network) {
    return network instanceof Gaussian
        ? "G_" + network.k()
        : "Eisenstein–Jacobi, k = " + network.k();
  }

  /**
   * If {@code moved}, a second panel has everything moved so that the first fault is the origin.
   */
  public Sheet draw(long source, long[] faults, OptionalLong root, boolean moved) {
    String count =
        "k = "
            + network.k()
            + ": "
            + Words.count(ValidRoots.of(network, faults).count(), "valid root");
    List<Rectangle2D> areas =
        Panels.of(
            sheet,
            moved
                ? List.of(List.of(count), List.of("Moved so that fault A is at (0,0)"))
                : List.of(List.of(count)),
            network instanceof Gaussian ? 1 : 0.9);
    for (int i = 0; i < areas.size(); i++) {
      long shift = i == 0 ? 0 : faults[0];
      area = areas.get(i);
      drawPanel(
          Arrays.stream(faults).map(fault -> network.subtract(fault, shift)).toArray(),
          moved || Longs.contains(faults, source) ? OptionalLong.empty() : OptionalLong.of(source),
          root.stream().map(label -> network.subtract(label, shift)).findAny(),
          moved);
    }

    key.draw();
    Figures.caption(
        sheet,
        unplaced.isEmpty()
            ? ""
            : "Not named for want of room: " + String.join(", ", unplaced) + ".");
    return sheet;
  }

  private void drawPanel(long[] faults, OptionalLong source, OptionalLong root, boolean moved) {
    unit = (Math.min(area.getWidth(), Figures.COLUMN) - 26) / (2.0 * (double) network.k() + 1);
    radius = Math.max(0.5, Math.min(4.4, 0.27 * unit));
    double large = Math.max(2.6, radius);
    room = new LabelRoom(area);
    long[] valid = ValidRoots.of(network, faults).labels().sorted().toArray();
    drawBackground();
    for (int i = 0; i < faults.length; i++) {
      int colour = NetworkStyle.BOUNDARIES.get(i % NetworkStyle.BOUNDARIES.size());
      // Dots and rings alternate, so that a node on two boundaries shows both.
      boolean hollow = i % 2 == 1 && network.k() <= LARGEST_K_WITH_NODES;
      Consumer<Outline> paint =
          dots -> {
            if (hollow) {
              sheet.stroke(dots.path(), new Pen(colour, 0.8));
            } else {
              sheet.fill(dots.path(), colour);
            }
          };
      Outline boundary = new Outline();
      ValidRoots.of(network, faults[i])
          .labels()
          .filter(label -> Arrays.binarySearch(valid, label) < 0)
          .forEach(
              label -> {
                boundary.circle(x(label), y(label), (hollow ? 1 : 0.75) * radius);
                occupy(label, radius);
              });
      paint.accept(boundary);
      key.add(
          "At distance " + network.k() + " from " + letter(i),
          7,
          (x, y) -> paint.accept(new Outline().circle(x, y, 2.4)));
    }

    Outline diamonds = new Outline();
    Arrays.stream(valid)
        .forEach(
            label ->
                diamonds.star(
                    x(label), y(label), valid.length > 60 ? 1.4 * radius : 1.3 * large, 4, 1));
    sheet.fill(diamonds.path(), NetworkStyle.VALID_ROOT);
    key.add(
        "Valid root",
        7,
        (x, y) -> sheet.fill(new Outline().star(x, y, 3.4, 4, 1).path(), NetworkStyle.VALID_ROOT));
    for (int i = 0; i < faults.length; i++) {
      Pen pen =
          new Pen(NetworkStyle.BOUNDARIES.get(i % NetworkStyle.BOUNDARIES.size()), 0.5 * large);
      sheet.stroke(new Outline().cross(x(faults[i]), y(faults[i]), 0.85 * large).path(), pen);
    }
    key.add(
        "Fault",
        7,
        (x, y) -> sheet.stroke(new Outline().cross(x, y, 2.4).path(), new Pen(Sheet.SOFT, 1.3)));
    Pen ink = new Pen(Sheet.INK, 0.8);
    root.ifPresent(
        label -> {
          sheet.stroke(new Outline().circle(x(label), y(label), 1.6 * large).path(), ink);
          key.add(
              "Chosen root" + (moved ? "" : " " + network.point(label)),
              7,
              (x, y) -> sheet.stroke(new Outline().circle(x, y, 3).path(), ink));
        });
    source.ifPresent(
        label -> {
          sheet.stroke(new Outline().square(x(label), y(label), large).path(), ink);
          key.add(
              "Source " + network.point(label),
              7,
              (x, y) -> sheet.stroke(new Outline().square(x, y, 2.6).path(), ink));
        });
    LongStream.concat(
            Arrays.stream(faults),
            LongStream.concat(Arrays.stream(valid).limit(100), source.stream()))
        .forEach(label -> occupy(label, large));
    for (int i = 0; i < faults.length; i++) {
      name(faults[i], letter(i) + " ", large);
    }
    root.ifPresent(label -> name(label, "", 1.6 * large));
    Arrays.stream(valid)
        .filter(label -> valid.length <= MOST_NAMED && !root.equals(OptionalLong.of(label)))
        .forEach(label -> name(label, "", 1.3 * large));
  }

  private void occupy(long label, double size) {
    room.occupy(x(label), y(label), size);
  }

  private static String letter(int fault) {
    return fault < 26 ? Character.toString('A' + fault) : "F" + (fault + 1);
  }

  /** Writes a node's coordinate beside it, or where it covers nothing, with a line to it. */
  private void name(long label, String prefix, double gap) {
    String text = prefix + network.point(label);
    double width = sheet.widthOf(text, Figures.SMALL) + 1;
    double x = x(label);
    double y = y(label);
    room.take(x, y, gap + 1, width, 7.5)
        .or(() -> room.takeNearest(x, y, width, 7.5))
        .ifPresentOrElse(
            box -> {
              double toX = Doubles.constrainToRange(x, box.getX(), box.getMaxX());
              double toY = Doubles.constrainToRange(y, box.getY(), box.getMaxY());
              double start = gap / Math.hypot(toX - x, toY - y);
              if (start < 0.7) {
                sheet.stroke(
                    new Outline()
                        .line(x + start * (toX - x), y + start * (toY - y), toX, toY)
                        .path(),
                    new Pen(Sheet.SOFT, 0.3));
              }
              sheet.text(
                  text,
                  box.getCenterX(),
                  box.getMaxY() - 1.7,
                  TextStyle.of(Figures.SMALL).centred());
            },
            () -> unplaced.add(text));
  }

  /** The nodes, or the outline of very many, and both axes with their ends numbered. */
  private void drawBackground() {
    long k = network.k();
    Outline nodes = new Outline();
    if (k <= LARGEST_K_WITH_NODES) {
      LongStream.range(0, network.nodes())
          .forEach(
              label -> {
                nodes.circle(x(label), y(label), 0.35 * radius);
                occupy(label, 0.35 * radius);
              });
    } else {
      List<Point> corners =
          network instanceof Gaussian
              ? List.of(new Point(k, 0), new Point(0, k), new Point(-k, 0), new Point(0, -k))
              : List.of(
                  new Point(k, 0),
                  new Point(k, k),
                  new Point(0, k),
                  new Point(-k, 0),
                  new Point(-k, -k),
                  new Point(0, -k));
      nodes.polygon(
          corners.stream()
              .flatMapToDouble(
                  at -> DoubleStream.of(x((double) at.x(), (double) at.y()), y((double) at.y())))
              .toArray());
    }
    sheet.fill(nodes.path(), k <= LARGEST_K_WITH_NODES ? 0xb6bec7 : 0xf1f3f5);
    double end = (double) k + 5 / unit;
    sheet.stroke(
        new Outline()
            .line(x(-end, 0), y(0.0), x(end, 0), y(0.0))
            .line(x(0, -end), y(-end), x(0, end), y(end))
            .path(),
        new Pen(0xb6bec7, 0.4));
    number("x = " + k, area.getCenterX() + unit * end + 7, y(0.0) + 11, 1);
    number("-" + k, area.getCenterX() - unit * end - 5, y(0.0) + 11, 0);
    number("y = " + k, x(0, end), y(end) - 2, 0.5);
    number("-" + k, x(0, -end), y(-end) + 7, 0.5);
  }

  private void number(String text, double x, double y, double anchor) {
    double width = sheet.widthOf(text, Figures.SMALL);
    sheet.text(text, x - anchor * width, y, TextStyle.of(Figures.SMALL).in(Sheet.SOFT));
    room.occupy(new Rectangle2D.Double(x - anchor * width, y - 6, width, 8));
  }

  private double x(long label) {
    return x((double) network.point(label).x(), (double) network.point(label).y());
  }

  private double y(long label) {
    return y((double) network.point(label).y());
  }

  private double x(double east, double north) {
    return area.getCenterX() + unit * (east - (network instanceof Gaussian ? 0 : north / 2));
  }

  private double y(double north) {
    return area.getCenterY() - unit * north * (network instanceof Gaussian ? 1 : Math.sqrt(0.75));
  }
}
