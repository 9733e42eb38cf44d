package org.gausscast.report.canvas;

import static java.util.stream.Collectors.joining;

import com.google.common.xml.XmlEscapers;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** A sheet as SVG. Its text stays text, in a font that the file carries. */
public final class Svg {
  private Svg() {}

  public static String of(Sheet sheet) throws IOException {
    StringBuilder body = new StringBuilder();
    StringBuilder letters = new StringBuilder();
    for (Sheet.Mark mark : sheet.marks) {
      if (mark instanceof Sheet.Shape shape) {
        body.append("<path d=\"%s\" %s/>\n".formatted(data(shape.outline()), paint(shape.pen())));
      } else if (mark instanceof Sheet.Label label) {
        letters.append(label.text());
        body.append(text(label));
      }
    }
    byte[] font = sheet.typeface().subset(letters.toString());
    String encoded = Base64.getEncoder().encodeToString(font);
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$spt" height="%2$spt" viewBox="0 0 %1$s %2$s" \
        font-family="Figure, Liberation Sans, Arial, Helvetica, sans-serif" stroke-linejoin="round">
        <title>%3$s</title>
        <style>@font-face { font-family: Figure; src: url(data:font/ttf;base64,%4$s); }</style>
        <rect width="100%%" height="100%%" fill="#fff"/>
        %5$s</svg>
        """
        .formatted(
            number(sheet.width()), number(sheet.height()), escape(sheet.title), encoded, body);
  }

  private static String paint(Pen pen) {
    String colour = colour(pen.colour());
    if (pen.width() == 0) {
      return "fill=\"" + colour + "\"";
    }
    String dashes = pen.dashes().stream().map(Svg::number).collect(joining(" "));
    return "fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"".formatted(colour, number(pen.width()))
        + (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"");
  }

  private static String text(Sheet.Label label) {
    TextStyle lettering = label.lettering();
    return "<text transform=\"translate(%s %s)%s\" font-size=\"%s\" fill=\"%s\" text-anchor=\"%s\">%s</text>\n"
        .formatted(
            number(label.x()),
            number(label.y()),
            lettering.upright() ? " rotate(-90)" : "",
            number(lettering.size()),
            colour(lettering.colour()),
            List.of("start", "middle", "end").get((int) (2 * lettering.anchor())),
            escape(label.text()));
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  /** A path's {@code d} attribute. */
  public static String data(Outline outline) {
    StringBuilder data = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator steps = outline.path.getPathIterator(null); !steps.isDone(); steps.next()) {
      // The kinds are numbered move, line, quadratic, cubic and close.
      int kind = steps.currentSegment(at);
      data.append("MLQCZ".charAt(kind));
      for (int i = 0; kind != PathIterator.SEG_CLOSE && i < 2 * Math.max(1, kind); i++) {
        data.append(i > 0 ? " " : "").append(number(at[i]));
      }
    }
    return data.toString();
  }

  public static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }
}
