package org.gausscast.report.canvas;

/**
 * How text is set.
 *
 * @param anchor the share of its width that lies before its position: 0, 0.5 or 1
 * @param upright whether it reads upwards
 */
public record TextStyle(double size, int colour, double anchor, boolean upright) {
  public static TextStyle of(double size) {
    return new TextStyle(size, Sheet.INK, 0, false);
  }

  public TextStyle in(int other) {
    return new TextStyle(size, other, anchor, upright);
  }

  public TextStyle centred() {
    return new TextStyle(size, colour, 0.5, upright);
  }

  public TextStyle flushRight() {
    return new TextStyle(size, colour, 1, upright);
  }

  public TextStyle turned() {
    return new TextStyle(size, colour, anchor, true);
  }
}
