package org.gausscast.report.replay;

import java.util.List;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;

/**
 * How one kind of thing looks, on a page and on paper alike. Its size is {@code scale} times a
 * node's radius, and at least {@code least} points.
 *
 * @param meaning what a legend says of it; if empty, it is in none
 * @param coats painted in turn, with widths in units of the size; one of no width fills
 * @param letter written on a {@link Form#TAG}, or alone as {@link Form#TEXT}
 * @param samples what a legend shows in its place, if it is one of a range
 */
public record Symbol(
    String meaning,
    Form form,
    double scale,
    double least,
    List<Pen> coats,
    String letter,
    List<Symbol> samples) {

  /** A shape of size 1 about the origin. */
  public enum Form {
    /** It takes its shape from each mark. */
    LINE(new Outline()),
    DOT(new Outline().circle(0, 0, 1)),
    SQUARE(new Outline().box(-1, -1, 2, 2)),
    DIAMOND(new Outline().star(0, 0, 1, 4, 1)),
    STAR(new Outline().star(0, 0, 1, 10, 0.46)),
    CROSS(new Outline().line(-1, -1, 1, 1).line(-1, 1, 1, -1)),
    ARROW(new Outline().polygon(1, 0, -0.7, 0.8, -0.7, -0.8)),
    /** Two strokes across a link. */
    CUT(new Outline().line(-0.35, -1, -0.35, 1).line(0.35, -1, 0.35, 1)),
    /** A circle just beyond the tip of a stub. */
    TAG(new Outline().circle(1, 0, 1)),
    /** Only its letters. */
    TEXT(new Outline()),
    STUB(new Outline().circle(-1, 0, 0.8).line(-1, 0, 2, 0));

    @SuppressWarnings("ImmutableEnumChecker") // Painters only read it.
    public final Outline outline;

    Form(Outline outline) {
      this.outline = outline;
    }
  }

  public Symbol(String meaning, Form form, double scale, double least, Pen... coats) {
    this(meaning, form, scale, least, List.of(coats), "", List.of());
  }

  public static Pen fill(int colour) {
    return new Pen(colour, 0);
  }

  public Symbol meaning(String text) {
    return new Symbol(text, form, scale, least, coats, letter, samples);
  }

  public Symbol atLeast(double points) {
    return new Symbol(meaning, form, scale, points, coats, letter, samples);
  }

  Symbol scaled(double factor) {
    return new Symbol(meaning, form, factor * scale, least, coats, letter, samples);
  }

  Symbol among(List<Symbol> range) {
    return new Symbol(meaning, form, scale, least, coats, letter, range);
  }

  public double size(double radius) {
    return Math.max(least, scale * radius);
  }
}
