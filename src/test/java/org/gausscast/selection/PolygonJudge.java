package org.gausscast.selection;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/**
 * Judges roots on G_k of any size with none of the product's arithmetic. What a root misses is a
 * few polygons, each a quarter turn of a column or of a triangle, and their common nodes are sought
 * column by column.
 */
@SuppressWarnings("ArrayRecordComponent")
record PolygonJudge(long k, long[] nodes, long[][] links) {
  /**
   * The nodes with x in {@code xs}, y in {@code ys}, x + y in {@code sums} and x − y in {@code
   * differences}.
   */
  private record Polygon(
      Range<Long> xs, Range<Long> ys, Range<Long> sums, Range<Long> differences) {
    Polygon turned() {
      return new Polygon(negated(ys), xs, differences, negated(sums));
    }

    Polygon moved(long x, long y) {
      return new Polygon(
          shifted(xs, x), shifted(ys, y), shifted(sums, x + y), shifted(differences, x - y));
    }

    /** The y of its nodes in one column, as the least and the greatest. */
    long[] column(long x) {
      return new long[] {
        Longs.max(ys.lowerEndpoint(), sums.lowerEndpoint() - x, x - differences.upperEndpoint()),
        Longs.min(ys.upperEndpoint(), sums.upperEndpoint() - x, x - differences.lowerEndpoint())
      };
    }
  }

  private static Range<Long> negated(Range<Long> range) {
    return Range.closed(-range.upperEndpoint(), -range.lowerEndpoint());
  }

  private static Range<Long> shifted(Range<Long> range, long by) {
    return Range.closed(range.lowerEndpoint() + by, range.upperEndpoint() + by);
  }

  private long label(long x, long y) {
    BigInteger big = BigInteger.valueOf(k);
    return big.multiply(BigInteger.valueOf(x + y))
        .add(BigInteger.valueOf(y))
        .mod(BigInteger.valueOf(2 * k * (k + 1) + 1))
        .longValueExact();
  }

  /** By trying the few diagonals x + y on which the label could lie. */
  private long[] place(long label, long root) {
    long size = 2 * k * (k + 1) + 1;
    for (long lap = -1; lap <= 1; lap++) {
      long offset = label - root + lap * size;
      for (long sum = offset / k - 3; sum <= offset / k + 3; sum++) {
        long y = offset - k * sum;
        if (Math.abs(sum) <= k && Math.abs(sum - y) + Math.abs(y) <= k) {
          return new long[] {sum - y, y};
        }
      }
    }
    throw new AssertionError("no place for " + label);
  }

  /**
   * In the quarter x > 0, y ≥ 0, a node off the axis has the rest of its column, and one on it all
   * that is beyond.
   */
  private Polygon below(long x, long y) {
    Range<Long> any = Range.closed(-k, k);
    if (x == 0 && y == 0) {
      return new Polygon(any, any, any, any);
    }
    return x > 0 && y >= 0
        ? new Polygon(Range.closed(x, y == 0 ? k : x), Range.closed(y, k), any, any)
        : below(y, -x).turned();
  }

  private static boolean has(Polygon polygon, long[] place) {
    long[] column = polygon.column(place[0]);
    return polygon.xs.contains(place[0]) && column[0] <= place[1] && place[1] <= column[1];
  }

  /** As seen from the root. */
  private List<Polygon> missed(long root) {
    List<long[]> heads =
        Lists.newArrayList(Arrays.stream(nodes).mapToObj(node -> place(node, root)).iterator());
    for (long[] link : links) {
      for (int end = 0; end < 2; end++) {
        long[] upper = place(link[end], root);
        long[] lower = place(link[1 - end], root);
        if (has(below(upper[0], upper[1]), lower)) {
          heads.add(lower);
        }
      }
    }
    return Lists.transform(heads, head -> below(head[0], head[1]));
  }

  boolean accepts(long source, List<Long> roots) {
    if (roots.isEmpty()
        || roots.stream()
            .anyMatch(
                root -> missed(root).stream().anyMatch(each -> has(each, place(source, root))))) {
      return false;
    }
    long first = roots.get(0);
    long[] second = place(Iterables.getLast(roots), first);
    for (Polygon one : missed(first)) {
      for (Polygon other : missed(Iterables.getLast(roots))) {
        for (int i = -2; i <= 2; i++) {
          for (int j = -2; j <= 2; j++) {
            if (shareAHealthyNode(
                one,
                other.moved(second[0] + i * (k + 1) + j * k, second[1] - i * k + j * (k + 1)),
                first)) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /**
   * The height of their common column is concave in x, so the tallest is found by bisection. Any
   * healthy node is then within three of it.
   */
  private boolean shareAHealthyNode(Polygon one, Polygon other, long root) {
    LongFunction<long[]> common =
        x ->
            new long[] {
              Math.max(one.column(x)[0], other.column(x)[0]),
              Math.min(one.column(x)[1], other.column(x)[1])
            };
    LongUnaryOperator height = x -> common.apply(x)[1] - common.apply(x)[0];
    long least = Math.max(one.xs.lowerEndpoint(), other.xs.lowerEndpoint());
    long most = Math.min(one.xs.upperEndpoint(), other.xs.upperEndpoint());
    long tallest = least;
    for (long end = most; tallest < end; ) {
      long middle = Math.floorDiv(tallest + end, 2);
      if (height.applyAsLong(middle) < height.applyAsLong(middle + 1)) {
        tallest = middle + 1;
      } else {
        end = middle;
      }
    }
    for (long x = Math.max(least, tallest - 3); x <= Math.min(most, tallest + 3); x++) {
      for (long y = common.apply(x)[0];
          y <= Math.min(common.apply(x)[1], common.apply(x)[0] + 3);
          y++) {
        if (!Longs.contains(nodes, (label(x, y) + root) % (2 * k * (k + 1) + 1))) {
          return true;
        }
      }
    }
    return false;
  }
}
