package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * Every node at distance k from all of some failed nodes, held as a few straight runs.
 *
 * <p>For two faults on G_k this is the interval union of Theorem 1 in arXiv 2606.18715. The same
 * serves for the hexagons of an Eisenstein–Jacobi network, and each further fault intersects one
 * more such union. The cost per fault does not depend on k.
 */
public final class ValidRoots {
  /**
   * The labels first, first + step, … of {@code length} nodes, each (dx, dy) from the one before.
   */
  private record Run(long first, long step, long length, int dx, int dy) {}

  private final Arithmetic network;
  private final BoundaryGeometry plane;
  private final List<Run> runs = new ArrayList<>();

  private ValidRoots(Arithmetic network, long[] faults) {
    checkArgument(faults.length > 0, "with no fault every node is a valid root");
    this.network = network;
    plane = BoundaryGeometry.of(network);
    for (Side side : plane.sides()) {
      List<Span> spans = side.range().isEmpty() ? List.of() : List.of(side.range());
      for (int i = 1; i < faults.length && !spans.isEmpty(); i++) {
        Point fault = network.point(network.subtract(faults[i], faults[0]));
        spans = intersect(spans, onBoundaryOf(fault, side));
      }
      long step = side.dx() * network.k() + side.dy() * (network.k() + 1);
      int sign = Long.signum(step);
      for (Span span : spans) {
        long t = step > 0 ? span.low() : span.high();
        long offset = network.label(side.x() + t * side.dx(), side.y() + t * side.dy());
        long first = network.add(faults[0], offset);
        runs.add(new Run(first, Math.abs(step), span.size(), sign * side.dx(), sign * side.dy()));
      }
    }
  }

  /** The valid roots of G_k for one or more labels, which may repeat. */
  public static ValidRoots of(Gaussian network, long... faults) {
    return new ValidRoots(network, faults);
  }

  /** The same on either kind of dense network. */
  @API(status = STABLE, since = "0.2.0")
  public static ValidRoots of(Arithmetic network, long... faults) {
    return new ValidRoots(network, faults);
  }

  private List<Span> onBoundaryOf(Point fault, Side side) {
    List<Span> spans = new ArrayList<>();
    for (Point shift : plane.copies()) {
      Point copy = new Point(fault.x() + shift.x(), fault.y() + shift.y());
      if (plane.distance(copy.x(), copy.y()) > 2 * network.k()) {
        continue;
      }
      for (Side other : plane.sides()) {
        Span shared = side.meet(other, copy);
        if (!shared.isEmpty()) {
          spans.add(shared);
        }
      }
    }
    return spans.size() < 2 ? spans : Span.union(spans);
  }

  private static List<Span> intersect(List<Span> these, List<Span> those) {
    List<Span> shared = new ArrayList<>();
    for (Span one : these) {
      for (Span other : those) {
        Span both = one.intersect(other);
        if (!both.isEmpty()) {
          shared.add(both);
        }
      }
    }
    return shared;
  }

  public long count() {
    long count = 0;
    for (Run run : runs) {
      count += run.length;
    }
    return count;
  }

  /**
   * Their labels, side by side around the first fault. There may be up to 4k, or 6k on a hexagon.
   */
  public LongStream labels() {
    return runs.stream()
        .flatMapToLong(run -> LongStream.range(0, run.length).map(t -> label(run, t)));
  }

  /** The same, without the cost of a stream. */
  void forEach(LongConsumer action) {
    for (Run run : runs) {
      for (long t = 0; t < run.length; t++) {
        action.accept(label(run, t));
      }
    }
  }

  /** The first of {@link #labels}, or −1. */
  long first() {
    return runs.isEmpty() ? -1 : runs.get(0).first;
  }

  private long label(Run run, long t) {
    return network.add(run.first, t * run.step);
  }

  /** The root nearest {@code source}, ties going to the lowest label; −1 if there is none. */
  long nearest(long source) {
    long bestDistance = Long.MAX_VALUE;
    long best = -1;
    for (Run run : runs) {
      if (run.length == 1) {
        long distance = network.distance(source, run.first);
        best =
            distance < bestDistance
                ? run.first
                : distance == bestDistance ? Math.min(best, run.first) : best;
        bestDistance = Math.min(bestDistance, distance);
        continue;
      }
      // A longer run may pass several lattice copies of the source.
      Point start = network.point(network.subtract(run.first, source));
      Span range = new Span(0, run.length - 1);
      for (Point copy : plane.copies()) {
        Side seen = new Side(start.x() + copy.x(), start.y() + copy.y(), run.dx, run.dy, range);
        long distance = plane.distance(seen);
        if (distance <= bestDistance) {
          long lowest = lowestLabel(run, plane.within(seen, distance));
          best = distance < bestDistance ? lowest : Math.min(best, lowest);
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  /** Labels rise along a run and pass N at most once. */
  private long lowestLabel(Run run, Span part) {
    long first = label(run, part.low());
    long last = label(run, part.high());
    return last < first ? last % run.step : first;
  }
}
