package org.gausscast.report.figure;

import com.google.common.collect.ListMultimap;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.Symbol;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/** A {@link Drawing} fitted into an area of a sheet. */
final class NetworkPicture {
  private static final int MOST_NODES = 250_000;
  private static final double NAME = 5;

  final Drawing drawing;
  final MarkPainter painter;
  private final Rectangle2D area;

  /** {@code margin} is kept free on each side, for the marks at the edge. */
  NetworkPicture(Drawing drawing, Sheet sheet, Legend key, Rectangle2D area, double margin) {
    this.drawing = drawing;
    this.area = area;
    Rectangle2D bounds = drawing.bounds;
    double unit =
        Math.min(
            (area.getWidth() - 2 * margin) / bounds.getWidth(),
            (area.getHeight() - 2 * margin) / bounds.getHeight());
    double left = area.getCenterX() - unit * bounds.getCenterX();
    double top = area.getCenterY() - unit * bounds.getCenterY();
    double radius = Math.min(Drawing.LARGEST_RADIUS, unit * drawing.radius);
    painter = new MarkPainter(sheet, key, left, top, unit, radius);
  }

  static void checkSize(Topology topology) {
    if (topology.nodes() > MOST_NODES) {
      throw new BadInputException(
          "--out: %s is too large for a figure; the limit is %s"
              .formatted(topology.title(), Words.count(MOST_NODES, "node")));
    }
  }

  /** The height over the width of the room that a drawing needs, up to 1. */
  static double shape(Drawing drawing) {
    return Math.min(1, 0.08 + drawing.bounds.getHeight() / drawing.bounds.getWidth());
  }

  /** Whether there is room to draw every link. */
  boolean isRoomy() {
    return drawing.isLattice() ? painter.unit() >= 3 : drawing.topology.links() <= 5000;
  }

  void drawLinks() {
    painter.paint(NetworkStyle.LINK, isRoomy() ? drawing.segments() : List.of(), 0);
    painter.paint(drawing.titles(), 0);
  }

  /** On a crowded lattice they fill the picture as tiles. */
  void drawNodes(ListMultimap<Symbol, Mark> nodes) {
    if (isRoomy() || !drawing.isLattice()) {
      painter.paint(nodes, 0);
      return;
    }
    // A little too large, so that no seam shows between tiles.
    double size = 0.5 * painter.unit() + 0.03;
    for (Symbol symbol : nodes.keySet()) {
      Symbol tile = new Symbol("", Symbol.Form.SQUARE, 0, size, symbol.coats().get(0));
      painter.paint(tile, nodes.get(symbol), 0);
      painter.explain(symbol);
    }
  }

  /** Writes each name in turn, if it has room. */
  void drawNames(List<Drawing.Name> names) {
    if (names.isEmpty() || !isRoomy()) {
      return;
    }
    Sheet sheet = painter.sheet();
    LabelRoom room = new LabelRoom(area);
    for (int node = 0; node < drawing.topology.nodes(); node++) {
      room.occupy(painter.x(drawing.at(node)), painter.y(drawing.at(node)), painter.radius());
    }
    for (Drawing.Name name : names) {
      Mark at = drawing.at(name.node());
      double width = sheet.widthOf(name.text(), NAME);
      room.take(painter.x(at), painter.y(at), painter.radius() + 0.6, width, NAME + 1)
          .ifPresent(
              box -> sheet.text(name.text(), box.getX(), box.getMaxY() - 0.8, TextStyle.of(NAME)));
    }
  }
}
