package org.gausscast.report.canvas;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.gausscast.text.Words;

/**
 * A drawing, in points from its top left corner. Chart libraries measure text with AWT's fonts,
 * which cannot start on a machine that has none, so figures are drawn on this instead.
 */
public final class Sheet {
  public static final int INK = 0x1b1f24;
  public static final int SOFT = 0x59636e;
  public static final int WHITE = 0xffffff;

  /** From one line of text to the next. */
  public static final double LINE = 8.5;

  sealed interface Mark permits Shape, Label {}

  record Shape(Outline outline, Pen pen) implements Mark {}

  record Label(String text, double x, double y, TextStyle lettering) implements Mark {}

  final List<Mark> marks = new ArrayList<>();

  /** Slow to load, and a picture with no text needs none. */
  private final Supplier<Typeface> typeface = Suppliers.memoize(Typeface::new);

  final String title;
  private final double width;
  private double height;

  /** The pixels to the inch of a PNG, if the author has chosen. */
  OptionalDouble dpi = OptionalDouble.empty();

  /** The title goes in the file's properties, and is not drawn. */
  public Sheet(String title, double width) {
    this.title = title;
    this.width = width;
  }

  /** The colour that lies {@code share} of the way between two others. */
  public static int blend(int from, int to, double share) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          (int) Math.round((from >> shift & 0xFF) * (1 - share) + (to >> shift & 0xFF) * share)
              << shift;
    }
    return colour;
  }

  Typeface typeface() {
    return typeface.get();
  }

  public void setDpi(int pixels) {
    dpi = OptionalDouble.of(pixels);
  }

  public double width() {
    return width;
  }

  public double height() {
    return height;
  }

  /** Makes the sheet longer, and returns where the new part starts. */
  @CanIgnoreReturnValue
  public double extend(double points) {
    height += points;
    return height - points;
  }

  public void fill(Outline outline, int colour) {
    draw(outline, new Pen(colour, 0));
  }

  public void draw(Outline outline, Pen pen) {
    if (outline.path.getCurrentPoint() != null) {
      marks.add(new Shape(outline, pen));
    }
  }

  /** {@code y} is that of the baseline. */
  public void text(String text, double x, double y, TextStyle lettering) {
    if (!text.isEmpty()) {
      marks.add(new Label(text, x, y, lettering));
    }
  }

  /** Each line goes {@link #LINE} below the last, and the first that far below {@code top}. */
  public void lines(List<String> lines, double x, double top, TextStyle lettering) {
    for (int i = 0; i < lines.size(); i++) {
      text(lines.get(i), x, top + LINE * (i + 1), lettering);
    }
  }

  public double widthOf(String text, double size) {
    return typeface().width(text) * size;
  }

  /** The text, cut short if it is wider than {@code room}. */
  public String fit(String text, double size, double room) {
    String fitted = Words.shorten(text, 300);
    for (int length = fitted.length(); length > 4 && widthOf(fitted, size) > room; length--) {
      fitted = Words.shorten(text, length);
    }
    return fitted;
  }

  /**
   * The text in lines no wider than {@code room}, broken after spaces, colons, commas and dashes.
   */
  public List<String> wrap(String text, double size, double room) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String piece : Splitter.onPattern("(?<=[ :/-])|(?<=,)(?![ \\d])").split(text)) {
      if (!line.isEmpty() && widthOf((line + piece).strip(), size) > room) {
        lines.add(line);
        line = "";
      }
      line += piece;
    }
    if (!line.isEmpty()) {
      lines.add(line);
    }
    return lines.stream().map(each -> fit(each.strip(), size, room)).toList();
  }
}
