package org.gausscast.report.canvas;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * How text is set.
 *
 * @param anchor the share of its width that lies before its position: 0, 0.5 or 1
 * @param upright whether it reads upwards
 * @hidden
 */
@API(status = INTERNAL)
public record Lettering(double size, int colour, double anchor, boolean upright) {
  public static Lettering of(double size) {
    return new Lettering(size, Sheet.INK, 0, false);
  }

  public Lettering in(int other) {
    return new Lettering(size, other, anchor, upright);
  }

  public Lettering centred() {
    return new Lettering(size, colour, 0.5, upright);
  }

  public Lettering flushRight() {
    return new Lettering(size, colour, 1, upright);
  }

  public Lettering turned() {
    return new Lettering(size, colour, anchor, true);
  }
}
