package org.gausscast.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;

/** Writes and reads {@code summary.csv}. */
final class SummaryCsv {
  private SummaryCsv() {}

  /** A summary's columns, in order. Later versions add theirs at the end. */
  private static Map<String, Number> columns(Summary s) {
    Map<String, Number> columns = new LinkedHashMap<>();
    columns.put("trials", s.trials());
    columns.put("successes", s.successes());
    put(columns, "success", "rate", s.success());
    columns.put("root_found_rate", s.rootFoundRate());
    put(columns, "reach", "mean", s.reach());
    columns.put("reach_min", s.reachMin());
    columns.put("coverage_mean", s.coverageMean());
    put(columns, "steps", "mean", s.steps());
    columns.put("steps_max", s.stepsMax());
    columns.put("relocation_mean", s.relocationMean());
    columns.put("messages_mean", s.messages().value());
    columns.put("duplicates_mean", s.duplicatesMean());
    columns.put("messages_low", s.messages().low());
    columns.put("messages_high", s.messages().high());
    columns.put("rounds_mean", s.roundsMean());
    columns.put("control_messages_mean", s.controlMessagesMean());
    columns.put("repair_links_mean", s.repairLinksMean());
    columns.put("worst_trial", s.worstTrial());
    return columns;
  }

  private static void put(
      Map<String, Number> columns, String measure, String kind, Estimate estimate) {
    columns.put(measure + "_" + kind, estimate.value());
    columns.put(measure + "_low", estimate.low());
    columns.put(measure + "_high", estimate.high());
  }

  static void write(Results results, Writer out) throws IOException {
    Summary any = results.cells().get(0).protocol(results.protocols().get(0));
    out.write(
        Csv.fields(results.columns()) + ",protocol," + Csv.fields(columns(any).keySet()) + "\n");
    for (CellResult cell : results.cells()) {
      for (Map.Entry<String, Summary> protocol : cell.protocols().entrySet()) {
        out.write(Csv.fields(cell.columns().values()) + "," + Csv.field(protocol.getKey()));
        for (Number value : columns(protocol.getValue()).values()) {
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
            .put(Csv.text(row.getField("protocol")), summary(row));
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

  private static Summary summary(NamedCsvRecord row) {
    return new Summary(
        Long.parseLong(row.getField("trials")),
        Long.parseLong(row.getField("successes")),
        estimate(row, "success", "rate"),
        number(row, "root_found_rate"),
        estimate(row, "reach", "mean"),
        Integer.parseInt(row.getField("reach_min")),
        number(row, "coverage_mean"),
        estimate(row, "steps", "mean"),
        number(row, "steps_max"),
        number(row, "relocation_mean"),
        estimate(row, "messages", "mean"),
        number(row, "duplicates_mean"),
        number(row, "rounds_mean"),
        number(row, "control_messages_mean"),
        number(row, "repair_links_mean"),
        Long.parseLong(row.getField("worst_trial")));
  }

  private static Estimate estimate(NamedCsvRecord row, String measure, String kind) {
    double value = number(row, measure + "_" + kind);
    return row.getField(measure + "_low").isEmpty()
        ? new Estimate(value, Double.NaN, Double.NaN)
        : new Estimate(value, number(row, measure + "_low"), number(row, measure + "_high"));
  }

  private static double number(NamedCsvRecord row, String column) {
    return new BigDecimal(row.getField(column)).doubleValue();
  }
}
