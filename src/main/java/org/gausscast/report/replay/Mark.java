package org.gausscast.report.replay;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;

/**
 * Where and when a {@link Symbol} is shown, in the units of a {@link Drawing}. A line runs from (x,
 * y) by (dx, dy); any other symbol stands on (x, y), turned that way.
 *
 * <p>Times are floats because a page gets them so, and both painters must compare them alike.
 *
 * @param start when it appears
 * @param grown when a line has its full length
 * @param until when it goes
 */
public record Mark(
    double x, double y, double dx, double dy, float start, float grown, float until) {
  static final float NEVER = Float.POSITIVE_INFINITY;

  /** An empty picture. Its symbols are painted in the order in which they are first put in. */
  public static ListMultimap<Symbol, Mark> layers() {
    return MultimapBuilder.linkedHashKeys().arrayListValues().build();
  }

  public static Mark at(double x, double y) {
    return line(x, y, 0, 0);
  }

  public static Mark line(double x, double y, double dx, double dy) {
    return new Mark(x, y, dx, dy, 0, 0, NEVER);
  }

  Mark from(double time) {
    return timed(time, time, NEVER);
  }

  Mark timed(double appears, double isGrown, double goes) {
    return new Mark(x, y, dx, dy, (float) appears, (float) isGrown, (float) goes);
  }

  public boolean isShownAt(float time) {
    return start <= time && time < until;
  }

  /** The share of its length that a line has at a time. */
  public double lengthAt(float time) {
    return time >= grown ? 1 : (time - start) / (grown - start);
  }
}
