package org.gausscast.report.canvas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.OutputStream;
import org.apiguardian.api.API;

/**
 * The kinds of file that a {@link Sheet} can be. The same sheet gives the same bytes.
 *
 * @hidden
 */
@API(status = INTERNAL)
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
