package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * Every node of G_k at distance k from all of some failed nodes, held as a few diagonal runs.
 *
 * <p>For two faults this is the interval union of Theorem 1 in arXiv 2606.18715; each further fault
 * intersects one more such union. The cost per fault does not depend on k.
 */
public final class ValidRoots {
  /**
   * The labels first, first + step, … of {@code length} nodes on a diagonal; step is 1 or 2k + 1.
   */
  private record Run(long first, long step, long length) {}

  private final Gaussian network;
  private final List<Run> runs;

  private ValidRoots(Gaussian network, List<Run> runs) {
    this.network = network;
    this.runs = runs;
  }

  /** The valid roots for one or more labels, which may repeat. */
  public static ValidRoots of(Gaussian network, long... faults) {
    checkArgument(faults.length > 0, "with no fault every node is a valid root");
    List<Side> sides = Side.boundary(network.k());
    List<Run> runs = new ArrayList<>();
    for (Side side : sides) {
      List<Span> spans = side.range().isEmpty() ? List.of() : List.of(side.range());
      for (int i = 1; i < faults.length && !spans.isEmpty(); i++) {
        Point fault = network.point(network.subtract(faults[i], faults[0]));
        spans = intersect(spans, onBoundaryOf(fault, side, sides, network.k()));
      }
      long step = side.dx() * network.k() + side.dy() * (network.k() + 1);
      for (Span span : spans) {
        long t = step > 0 ? span.low() : span.high();
        long first = network.label(side.x() + t * side.dx(), side.y() + t * side.dy());
        runs.add(new Run(network.add(faults[0], first), Math.abs(step), span.size()));
      }
    }
    return new ValidRoots(network, runs);
  }

  private static List<Span> onBoundaryOf(Point fault, Side side, List<Side> sides, long k) {
    List<Span> spans = new ArrayList<>();
    for (int m = -1; m <= 1; m++) {
      for (int n = -1; n <= 1; n++) {
        Point copy = new Point(fault.x() + m * k - n * (k + 1), fault.y() + m * (k + 1) + n * k);
        if (Math.abs(copy.x()) + Math.abs(copy.y()) > 2 * k) {
          continue;
        }
        for (Side other : sides) {
          Span shared = side.meet(other, copy);
          if (!shared.isEmpty()) {
            spans.add(shared);
          }
        }
      }
    }
    return Span.union(spans);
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

  /** Their labels, side by side around the first fault. There may be up to 4k. */
  public LongStream labels() {
    return runs.stream()
        .flatMapToLong(run -> LongStream.range(0, run.length).map(t -> label(run, t)));
  }

  /** The first of {@link #labels}. */
  OptionalLong first() {
    return runs.isEmpty() ? OptionalLong.empty() : OptionalLong.of(runs.get(0).first);
  }

  private long label(Run run, long t) {
    return network.add(run.first, t * run.step);
  }

  /** The root nearest {@code source}, ties going to the lowest label. */
  OptionalLong nearest(long source) {
    long k = network.k();
    long bestDistance = Long.MAX_VALUE;
    long best = -1;
    for (Run run : runs) {
      // In diagonal coordinates a run keeps one fixed and adds 2 to the other at each node, and
      // distance is the larger of the two. Each lattice copy of the source is tried.
      Point start = network.point(network.subtract(run.first, source));
      for (int m = -1; m <= 1; m++) {
        for (int n = -1; n <= 1; n++) {
          long sum = start.x() + start.y() + m * (2 * k + 1) - n;
          long difference = start.y() - start.x() + m + n * (2 * k + 1);
          long fixed = Math.abs(run.step == 1 ? sum : difference);
          long moving = run.step == 1 ? difference : sum;
          long closest = Math.max(0, Math.min(run.length - 1, -moving / 2));
          long distance = Math.max(fixed, Math.abs(moving + 2 * closest));
          if (distance <= bestDistance) {
            Span tied = new Span((-distance - moving) / 2, (distance - moving) / 2);
            long lowest = lowestLabel(run, tied.intersect(new Span(0, run.length - 1)));
            best = distance < bestDistance ? lowest : Math.min(best, lowest);
            bestDistance = distance;
          }
        }
      }
    }
    return best < 0 ? OptionalLong.empty() : OptionalLong.of(best);
  }

  /** Labels rise along a run and pass N at most once. */
  private long lowestLabel(Run run, Span part) {
    long first = label(run, part.low());
    long last = label(run, part.high());
    return last < first ? last % run.step : first;
  }
}
