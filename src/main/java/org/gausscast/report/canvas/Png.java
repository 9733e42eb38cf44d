package org.gausscast.report.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.gausscast.text.BadInputException;

/** A sheet as pixels. Letters are drawn as shapes, so AWT never looks for a font. */
final class Png {
  private static final int USUAL_DPI = 600;

  /**
   * Unless a resolution is asked for, a sheet that would have more is drawn coarser, to fit a small
   * heap.
   */
  private static final double MOST_PIXELS = 16e6;

  private Png() {}

  static void write(Sheet sheet, OutputStream out) throws IOException {
    double finest = 72 * Math.sqrt(MOST_PIXELS / (sheet.width() * sheet.height()));
    double scale = sheet.dpi.orElse(Math.min(USUAL_DPI, finest)) / 72;
    double bytes = 3 * scale * scale * sheet.width() * sheet.height();
    long room = Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2);
    if (sheet.dpi.isPresent() && bytes > room) {
      long most = (long) (72 * scale * Math.sqrt((double) room / bytes));
      throw new BadInputException(
          "--dpi: the heap has room for this figure at up to " + most + "; or save it as .pdf");
    }
    int width = (int) Math.round(scale * sheet.width());
    int height = (int) Math.round(scale * sheet.height());
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(scale, scale);
    for (Sheet.Mark mark : sheet.marks) {
      draw(mark, sheet.typeface(), graphics);
    }
    graphics.dispose();
    encode(image, scale, out);
  }

  private static void draw(Sheet.Mark mark, Typeface typeface, Graphics2D graphics)
      throws IOException {
    if (mark instanceof Sheet.Shape fill && fill.pen().width() == 0) {
      graphics.setColor(new Color(fill.pen().colour()));
      graphics.fill(fill.outline().path);
    } else if (mark instanceof Sheet.Shape line) {
      Pen pen = line.pen();
      graphics.setColor(new Color(pen.colour()));
      float[] dashes = pen.dashes().isEmpty() ? null : pen.dashArray();
      graphics.setStroke(
          new BasicStroke(
              (float) pen.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      graphics.draw(line.outline().path);
    } else if (mark instanceof Sheet.Label label) {
      AffineTransform placing = typeface.placing(label);
      placing.scale(label.lettering().size(), label.lettering().size());
      graphics.setColor(new Color(label.lettering().colour()));
      graphics.fill(placing.createTransformedShape(typeface.outline(label.text())));
    }
  }

  /** With its resolution, so that a document shows it at the sheet's size. */
  private static void encode(BufferedImage image, double pixelsPerPoint, OutputStream out)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
    IIOMetadataNode size = new IIOMetadataNode("pHYs");
    for (String axis : List.of("pixelsPerUnitXAxis", "pixelsPerUnitYAxis")) {
      size.setAttribute(axis, Long.toString(Math.round(pixelsPerPoint * 72 / 0.0254)));
    }
    size.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(size);
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
