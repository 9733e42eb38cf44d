package org.gausscast.report.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Point;

/**
 * The outline through the nodes at distance k from a fault of a dense network: a diamond, or on an
 * Eisenstein–Jacobi network a hexagon.
 *
 * @param at where each label is drawn
 */
public record Boundary(Arithmetic network, long fault, LongFunction<Mark> at) {
  /** Outlines lie this many units apart, so that two along one line both show. */
  private static final double APART = 0.15;

  /** But all of them touch the dot of a node that they pass through. */
  private static final double WIDEST_SPREAD = 0.34;

  /**
   * From each node, half the way to the next and to the last. The halves part only at the wrap.
   *
   * @param turn the fault's number among {@code count}
   * @param isBeyond for only the parts that wrap, where they would lie if the plane went on
   */
  public List<Mark> halfSteps(int turn, int count, boolean isBeyond) {
    List<Mark> offsets = new ArrayList<>();
    List<Mark> places = new ArrayList<>();
    List<Point> corners = network.tiling().steps();
    long k = network.k();
    for (int side = 0; side < corners.size(); side++) {
      Point from = corners.get(side);
      Point to = corners.get((side + 1) % corners.size());
      for (long along = 0; along < k; along++) {
        long x = (k - along) * from.x() + along * to.x();
        long y = (k - along) * from.y() + along * to.y();
        offsets.add(Drawing.place(network.tiling(), new Point(x, y)));
        places.add(at.apply(network.add(fault, network.label(x, y))));
      }
    }
    int colours = NetworkStyle.BOUNDARIES.size();
    int gaps = Math.min(count, colours) - 1;
    // No side runs straight up, so a shift that way parts them all.
    double shift = Math.min(APART, WIDEST_SPREAD / gaps) * (turn % colours - gaps / 2.0);
    Mark centre = at.apply(fault);
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < offsets.size(); i++) {
      Mark offset = offsets.get(i);
      Mark inPlane = Mark.at(centre.x() + offset.x(), centre.y() + offset.y());
      boolean wraps =
          Math.hypot(inPlane.x() - places.get(i).x(), inPlane.y() - places.get(i).y()) > 0.5;
      Mark node = isBeyond ? inPlane : places.get(i);
      for (int way = -1; way <= 1 && (wraps || !isBeyond); way += 2) {
        Mark next = offsets.get(Math.floorMod(i + way, offsets.size()));
        double dx = next.x() - offset.x();
        marks.add(Mark.line(node.x(), node.y() + shift, dx / 2, (next.y() - offset.y()) / 2));
      }
    }
    return marks;
  }
}
