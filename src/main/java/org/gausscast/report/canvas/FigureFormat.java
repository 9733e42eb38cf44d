package org.gausscast.report.canvas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** The kinds of file that a {@link Sheet} can be. The same sheet gives the same bytes. */
public enum FigureFormat {
  PDF,
  SVG,
  PNG;

  public void write(Sheet sheet, OutputStream out) throws IOException {
    switch (this) {
      case PDF -> Pdf.write(sheet, out);
      case SVG -> out.write(Svg.of(sheet).getBytes(UTF_8));
      case PNG -> Png.write(sheet, out);
    }
  }
}
