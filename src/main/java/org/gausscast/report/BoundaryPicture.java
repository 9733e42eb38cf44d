package org.gausscast.report;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/** Draws the boundaries of some faults on the diamond of G_k, as SVG. */
final class BoundaryPicture {
  private static final int LARGEST_K = 2000;
  private static final int LARGEST_K_WITH_NODES = 40;
  private static final int SIZE = 640;
  private static final int MARGIN = 28;
  private static final int LEGEND_WIDTH = 290;

  // From Okabe and Ito's colour-blind-safe palette.
  private static final List<String> FAULT_COLOURS =
      List.of("#E69F00", "#0072B2", "#CC79A7", "#56B4E9", "#D55E00");
  private static final String VALID = "#009E73";
  private static final String INK = "#1b1f24";

  private final Arithmetic network;
  private final double unit;
  private final double radius;
  private final StringBuilder svg = new StringBuilder();
  private int legendRows;

  BoundaryPicture(Arithmetic network) {
    if (network.k() > LARGEST_K) {
      throw new BadInputException("--svg: the limit for a picture is k = " + LARGEST_K);
    }
    this.network = network;
    unit = (SIZE - 2.0 * MARGIN) / (2 * network.k() + 1);
    radius = Math.max(1.5, Math.min(11, 0.26 * unit));
  }

  static String title(Arithmetic network) {
    return network instanceof Gaussian
        ? "G_" + network.k()
        : "Eisenstein–Jacobi, k = " + network.k();
  }

  String draw(long source, long[] faults, ValidRoots valid, OptionalLong root) {
    int height = Math.max(SIZE, 200 + 56 * faults.length);
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 "
            + (SIZE + LEGEND_WIDTH)
            + " "
            + height
            + "\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"15\">\n");
    svg.append(
        "<title>Valid roots in "
            + title(network)
            + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    background();
    text(
        SIZE,
        60,
        "<tspan font-weight=\"bold\" font-size=\"18\">k = "
            + network.k()
            + ": "
            + Words.count(valid.count(), "valid root")
            + "</tspan>");
    double large = Math.max(7, 1.25 * radius);
    for (int i = 0; i < faults.length; i++) {
      String colour = FAULT_COLOURS.get(i % FAULT_COLOURS.size());
      // Dots and rings alternate, so that a node on two boundaries shows both.
      boolean hollow = i % 2 == 1 && network.k() <= LARGEST_K_WITH_NODES;
      Marker marker =
          (x, y, r) ->
              circle(
                  x, y, hollow ? r : 0.8 * r, hollow ? "none" : colour, hollow ? colour : "none");
      ValidRoots.of(network, faults[i]).labels().forEach(label -> mark(label, marker, radius));
      Marker cross = (x, y, r) -> cross(x, y, r, colour);
      mark(faults[i], cross, large);
      legend(cross, "Fault " + network.point(faults[i]));
      legend(marker, "Its boundary, at distance " + network.k());
    }
    Marker diamond = (x, y, r) -> diamond(x, y, r, VALID);
    valid
        .labels()
        .forEach(label -> mark(label, diamond, valid.count() > 60 ? 1.4 * radius : 1.2 * large));
    legend(diamond, "Valid root: on every boundary");
    Marker ring = (x, y, r) -> circle(x, y, r, "none", INK);
    root.ifPresent(label -> mark(label, ring, 1.5 * large));
    root.ifPresent(label -> legend(ring, "Chosen root " + network.point(label)));
    Marker square =
        (x, y, r) ->
            path(
                "M"
                    + at(x - r, y - r)
                    + "H"
                    + number(x + r)
                    + "V"
                    + number(y + r)
                    + "H"
                    + number(x - r)
                    + "Z",
                "none",
                INK);
    mark(source, square, large);
    legend(square, "Source " + network.point(source));
    return svg + "</svg>\n";
  }

  private interface Marker {
    void draw(double x, double y, double radius);
  }

  private void background() {
    long k = network.k();
    double centre = SIZE / 2.0;

    if (k > LARGEST_K_WITH_NODES) {
      return;
    }
    StringBuilder grid = new StringBuilder();
    for (long line = 1 - k; network instanceof Gaussian && line < k; line++) {
      double half = unit * (k - Math.abs(line));
      grid.append("M" + at(centre - half, centre + unit * line) + "H" + number(centre + half));
      grid.append("M" + at(centre + unit * line, centre - half) + "V" + number(centre + half));
    }
    svg.append("<path d=\"" + grid + "\" stroke=\"#e3e6ea\" fill=\"none\"/>\n");
    LongStream.range(0, network.nodes())
        .forEach(
            label -> mark(label, (x, y, r) -> circle(x, y, r, "#c4cad1", "none"), 0.4 * radius));
  }

  private void mark(long label, Marker marker, double size) {
    Point point = network.point(label);
    boolean square = network instanceof Gaussian;
    marker.draw(
        SIZE / 2.0 + unit * (point.x() - (square ? 0 : point.y() / 2.0)),
        SIZE / 2.0 - unit * point.y() * (square ? 1 : Math.sqrt(0.75)),
        size);
  }

  private void legend(Marker marker, String meaning) {
    int y = 100 + 28 * legendRows++;
    marker.draw(SIZE + 9, y - 5, 8);
    text(SIZE + 30, y, meaning);
  }

  private void text(int x, int y, String markup) {
    svg.append(
        "<text x=\"" + x + "\" y=\"" + y + "\" fill=\"" + INK + "\">" + markup + "</text>\n");
  }

  private void circle(double x, double y, double r, String fill, String stroke) {
    svg.append(
        "<circle cx=\""
            + number(x)
            + "\" cy=\""
            + number(y)
            + "\" r=\""
            + number(r)
            + "\""
            + paint(fill, stroke)
            + "/>\n");
  }

  private void diamond(double x, double y, double r, String fill) {
    path(
        "M" + at(x - r, y) + "L" + at(x, y - r) + "L" + at(x + r, y) + "L" + at(x, y + r) + "Z",
        fill,
        "none");
  }

  private void cross(double x, double y, double r, String colour) {
    double arm = 0.75 * r;
    svg.append(
        "<path d=\"M"
            + at(x - arm, y - arm)
            + "L"
            + at(x + arm, y + arm)
            + "M"
            + at(x - arm, y + arm)
            + "L"
            + at(x + arm, y - arm)
            + "\" stroke=\""
            + colour
            + "\" stroke-width=\"4\" stroke-linecap=\"round\"/>\n");
  }

  private void path(String outline, String fill, String stroke) {
    svg.append("<path d=\"" + outline + "\"" + paint(fill, stroke) + "/>\n");
  }

  private static String paint(String fill, String stroke) {
    return " fill=\""
        + fill
        + "\""
        + (stroke.equals("none") ? "" : " stroke=\"" + stroke + "\" stroke-width=\"2\"");
  }

  private static String at(double x, double y) {
    return number(x) + " " + number(y);
  }

  private static String number(double value) {
    return Decimals.fixed(value, 1);
  }
}
