package org.gausscast.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.gausscast.metrics.Summary;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;

/** Writes and reads {@code summary.csv}. */
final class SummaryCsv {
  private SummaryCsv() {}

  static void write(Results results, Writer out) throws IOException {
    Summary any = results.cells().get(0).protocol(results.protocols().get(0));
    out.write(
        Csv.fields(results.columns())
            + ",protocol,"
            + Csv.fields(SummaryColumns.of(any).keySet())
            + "\n");
    for (CellResult cell : results.cells()) {
      for (Map.Entry<String, Summary> protocol : cell.protocols().entrySet()) {
        out.write(Csv.fields(cell.columns().values()) + "," + Csv.field(protocol.getKey()));
        for (Number value : SummaryColumns.of(protocol.getValue()).values()) {
          out.write(
              "," + (Double.isNaN(value.doubleValue()) ? "" : Decimals.plain(value.doubleValue())));
        }
        out.write('\n');
      }
    }
  }

  static Results read(Path file) {
    Map<Map<String, String>, Map<String, Summary>> cells = new LinkedHashMap<>();
    long line = 1;
    String text = TextFiles.decode(TextFiles.read(file, 1024), file.toString());
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(text)) {
      for (NamedCsvRecord row : rows) {
        line = row.getStartingLineNumber();
        Map<String, String> cell = new LinkedHashMap<>();
        Layout.STANDARD_KEYS.forEach(key -> cell.put(key, Csv.text(row.getField(key))));
        row.getHeader().stream()
            .takeWhile(key -> !key.equals("protocol"))
            .forEach(key -> cell.put(key, Csv.text(row.getField(key))));
        cells
            .computeIfAbsent(cell, unused -> new LinkedHashMap<>())
            .put(Csv.text(row.getField("protocol")), SummaryColumns.read(row));
      }
    } catch (IOException | CsvParseException | NoSuchElementException | NumberFormatException e) {
      throw new BadInputException(
          file
              + ":"
              + line
              + ": damaged ("
              + Words.shorten(String.valueOf(e.getMessage()), 80)
              + "); run the scenario again",
          e);
    }
    if (cells.values().stream().map(Map::keySet).distinct().count() != 1) {
      throw new BadInputException(file + ":" + line + ": rows are missing; run the scenario again");
    }
    return new Results(
        cells.entrySet().stream()
            .map(cell -> new CellResult(cell.getKey(), cell.getValue()))
            .toList());
  }
}
