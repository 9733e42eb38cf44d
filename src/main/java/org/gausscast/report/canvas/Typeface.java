package org.gausscast.report.canvas;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Liberation Sans, which PDFBox carries, read by FontBox. Lengths are for a size of 1. */
final class Typeface {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final double unit;

  Typeface() {
    try (InputStream in = requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      glyphs = font.getUnicodeCmapLookup();
      unit = 1.0 / font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // A ligature would turn the letters of a name into a glyph that no search finds.
    font.setEnableGsub(false);
  }

  /** A character that the font lacks shows as its code. */
  String printable(String text) {
    IntStream characters = Normalizer.normalize(text, Normalizer.Form.NFC).codePoints();
    return characters
        .mapToObj(c -> has(c) ? Character.toString(c) : String.format(Locale.ROOT, "[U+%04X]", c))
        .collect(Collectors.joining());
  }

  private boolean has(int character) {
    return Character.isBmpCodePoint(character)
        && !Character.isISOControl(character)
        && glyphs.getGlyphId(character) != 0;
  }

  double width(String text) {
    return printable(text).chars().mapToDouble(this::advance).sum() * unit;
  }

  private double advance(int character) {
    try {
      return font.getAdvanceWidth(glyphs.getGlyphId(character));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The letters' shapes, from the origin, with y upwards. */
  Path2D outline(String text) throws IOException {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (char character : Lists.charactersOf(printable(text))) {
      GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(character));
      if (glyph != null) {
        outline.append(
            glyph.getPath().getPathIterator(new AffineTransform(unit, 0, 0, unit, x * unit, 0)),
            false);
      }
      x += advance(character);
    }
    return outline;
  }

  /** A font file with only the characters of some text. */
  byte[] subset(String text) throws IOException {
    TTFSubsetter subsetter =
        new TTFSubsetter(
            font,
            List.of(
                "head", "hhea", "loca", "maxp", "cvt ", "prep", "glyf", "hmtx", "fpgm", "cmap",
                "name", "OS/2", "post"));
    printable(text + " ").chars().forEach(subsetter::add);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    subsetter.writeToStream(bytes);
    return bytes.toByteArray();
  }

  /** Takes the {@link #outline} of a label to its place on a sheet. */
  AffineTransform placing(Sheet.Label label) {
    TextStyle lettering = label.lettering();
    AffineTransform placing = AffineTransform.getTranslateInstance(label.x(), label.y());
    placing.quadrantRotate(lettering.upright() ? -1 : 0);
    placing.translate(-lettering.anchor() * lettering.size() * width(label.text()), 0);
    placing.scale(1, -1);
    return placing;
  }
}
