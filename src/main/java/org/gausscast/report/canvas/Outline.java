package org.gausscast.report.canvas;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Builds the paths that a {@link Sheet} fills or strokes. Many shapes can share one. */
public final class Outline {
  final Path2D path = new Path2D.Float();

  /** Adds a copy of another outline, moved by {@code placing}. */
  public void add(Outline other, AffineTransform placing) {
    path.append(other.path.getPathIterator(placing), false);
  }

  /** A line through points given as x and y in turn. */
  @CanIgnoreReturnValue
  public Outline line(double... points) {
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return this;
  }

  /** The parts of such a line that lie in an area. */
  @CanIgnoreReturnValue
  public Outline lineWithin(Rectangle2D area, double... points) {
    clipped(area, points).forEach(part -> line(Doubles.toArray(part)));
    return this;
  }

  /** The same parts, each as x and y in turn, by Liang and Barsky's clipping. */
  public static List<List<Double>> clipped(Rectangle2D area, double... points) {
    List<List<Double>> parts = new ArrayList<>();
    boolean continues = false;
    for (int i = 2; i < points.length; i += 2) {
      double x = points[i - 2];
      double y = points[i - 1];
      double dx = points[i] - x;
      double dy = points[i + 1] - y;
      double from = 0;
      double to = 1;
      double[] towards = {-dx, dx, -dy, dy};
      double[] room = {x - area.getX(), area.getMaxX() - x, y - area.getY(), area.getMaxY() - y};
      for (int side = 0; side < 4; side++) {
        double reached = (room[side] + 1e-6) / towards[side];
        from = towards[side] < 0 ? Math.max(from, reached) : from;
        boolean runsOutside = towards[side] == 0 && room[side] < -1e-6;
        to = towards[side] > 0 ? Math.min(to, reached) : runsOutside ? -1 : to;
      }
      if (from <= to) {
        if (!continues) {
          parts.add(new ArrayList<>(List.of(x + from * dx, y + from * dy)));
        }
        Collections.addAll(parts.get(parts.size() - 1), x + to * dx, y + to * dy);
      }
      continues = from <= to && to == 1;
    }
    return parts;
  }

  @CanIgnoreReturnValue
  public Outline polygon(double... points) {
    line(points);
    path.closePath();
    return this;
  }

  @CanIgnoreReturnValue
  public Outline box(double x, double y, double width, double height) {
    return polygon(x, y, x + width, y, x + width, y + height, x, y + height);
  }

  @CanIgnoreReturnValue
  public Outline circle(double x, double y, double radius) {
    path.append(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), false);
    return this;
  }

  /**
   * A star with {@code points} corners round a centre, the first at the top; every other one lies
   * nearer by {@code waist}.
   */
  @CanIgnoreReturnValue
  public Outline star(double x, double y, double radius, int points, double waist) {
    double[] corners = new double[2 * points];
    for (int i = 0; i < points; i++) {
      double reach = i % 2 == 0 ? radius : waist * radius;
      corners[2 * i] = x + reach * StrictMath.sin(2 * Math.PI * i / points);
      corners[2 * i + 1] = y - reach * StrictMath.cos(2 * Math.PI * i / points);
    }
    return polygon(corners);
  }
}
