package org.gausscast.report.canvas;

import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** A sheet as one page of its own size, with the letters that it uses embedded. */
final class Pdf {
  private static final int ROUND = 1;

  private Pdf() {}

  static void write(Sheet sheet, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument()) {
      // Otherwise it is taken from the clock.
      document.setDocumentId(0L);
      document.getDocumentInformation().setTitle(sheet.title);
      PDPage page = new PDPage(new PDRectangle((float) sheet.width(), (float) sheet.height()));
      document.addPage(page);
      PDFont font = PDType0Font.load(document, sheet.typeface().font, true);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(new Matrix(1, 0, 0, -1, 0, (float) sheet.height()));
        content.setLineJoinStyle(ROUND);
        for (Sheet.Mark mark : sheet.marks) {
          draw(mark, sheet.typeface(), font, content);
        }
      }
      // Packed objects would need PDF 1.6, of which pdflatex warns.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  private static void draw(
      Sheet.Mark mark, Typeface typeface, PDFont font, PDPageContentStream content)
      throws IOException {
    if (mark instanceof Sheet.Shape fill && fill.pen().width() == 0) {
      int colour = fill.pen().colour();
      content.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
      trace(fill.outline(), content);
      content.fill();
    } else if (mark instanceof Sheet.Shape line) {
      Pen pen = line.pen();
      content.setStrokingColor(
          part(pen.colour(), 16), part(pen.colour(), 8), part(pen.colour(), 0));
      content.setLineWidth((float) pen.width());
      content.setLineDashPattern(pen.dashArray(), 0);
      trace(line.outline(), content);
      content.stroke();
    } else if (mark instanceof Sheet.Label label) {
      int colour = label.lettering().colour();
      content.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
      content.beginText();
      content.setFont(font, (float) label.lettering().size());
      content.setTextMatrix(new Matrix(typeface.placing(label)));
      content.showText(typeface.printable(label.text()));
      content.endText();
    }
  }

  private static float part(int colour, int shift) {
    return (colour >> shift & 0xFF) / 255f;
  }

  private static void trace(Outline outline, PDPageContentStream content) throws IOException {
    float[] at = new float[6];
    for (PathIterator steps = outline.path.getPathIterator(null); !steps.isDone(); steps.next()) {
      int kind = steps.currentSegment(at);
      for (int i = 0; i < at.length; i++) {
        at[i] = Math.round(100 * at[i]) / 100f;
      }
      switch (kind) {
        case PathIterator.SEG_MOVETO -> content.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> content.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> content.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> content.closePath();
      }
    }
  }
}
