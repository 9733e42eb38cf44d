package org.gausscast.results;

import static java.lang.Double.NaN;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.SummaryFields;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;

/** Writes and reads {@code summary.csv}. */
final class SummaryCsv {
  private static final List<String> FORMAT_1_COLUMNS =
      Splitter.on(',')
          .splitToList(
              "trials,successes,success_rate,success_low,success_high,root_found_rate,reach_mean,"
                  + "reach_low,reach_high,reach_min,coverage_mean,steps_mean,steps_low,steps_high,"
                  + "steps_max,relocation_mean,messages_mean,duplicates_mean,messages_low,"
                  + "messages_high,rounds_mean,control_messages_mean,repair_links_mean,worst_trial");

  private static final List<String> FORMAT_2_COLUMNS =
      Splitter.on(',')
          .splitToList(
              "coverage_low,coverage_high,steps_success_mean,steps_p50,steps_p90,steps_p99,"
                  + "valid_root_rate,radius_used,broadcasts,rate,load,throughput,link_load_max,"
                  + "saturated_rate,unicast_steps_mean,warm_up,duration,steps_success_low,"
                  + "steps_success_high,too_few_roots_rate");

  /** Released columns keep their places, and the catalogue's others follow. */
  private static final Set<String> COLUMNS =
      ImmutableSet.copyOf(
          Iterables.concat(
              FORMAT_1_COLUMNS, FORMAT_2_COLUMNS, MeasureCatalogue.BY_COLUMN.keySet()));

  private SummaryCsv() {}

  static void write(Results results, Writer out) throws IOException {
    out.write(header(results.columns(), COLUMNS));
    for (CellResult cell : results.cells()) {
      for (String protocol : cell.protocols().keySet()) {
        out.write(row(cell.columns(), protocol, COLUMNS, cell.protocol(protocol).columns()));
      }
    }
  }

  static void writeStudy(Layout layout, List<? extends StudyRow> rows, Writer out)
      throws IOException {
    Set<String> columns = rows.get(0).columns().keySet();
    out.write(header(layout.keys, columns));
    for (StudyRow row : rows) {
      Map<String, String> cell = layout.columns(row.cell().index());
      out.write(row(cell, row.protocol().name(), columns, row.columns()));
    }
  }

  private static String header(List<String> keys, Set<String> columns) {
    return Csv.fields(keys) + ",protocol," + Csv.fields(columns) + "\n";
  }

  private static String row(
      Map<String, String> cell, String protocol, Set<String> columns, Map<String, Double> values) {
    StringBuilder row = new StringBuilder(Csv.fields(cell.values()) + "," + Csv.field(protocol));
    columns.forEach(each -> row.append(',').append(Csv.number(values.getOrDefault(each, NaN))));
    return row.append('\n').toString();
  }

  static Results read(Path file, boolean isStudy) {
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
        for (String noun : List.of("node", "link")) {
          if (row.getField(noun + "_faults").isEmpty()) {
            // Format 2 gave a count of 0 to a cell that has a probability.
            cell.replace("faults." + noun + "s", "0", "");
          }
        }
        cells
            .computeIfAbsent(cell, unused -> new LinkedHashMap<>())
            .put(Csv.text(row.getField("protocol")), isStudy ? ofStudy(row) : summary(row));
      }
    } catch (IOException | CsvParseException | NoSuchElementException | NumberFormatException e) {
      throw ResultFolder.damaged(file, line, e);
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
    boolean measured = !row.findField("broadcasts").orElse("").equals("0");
    Map<String, Double> columns = new HashMap<>();
    for (String column : COLUMNS) {
      boolean required =
          measured
              && FORMAT_1_COLUMNS.contains(column)
              && !column.endsWith("_low")
              && !column.endsWith("_high");
      if (required) {
        columns.put(column, new BigDecimal(row.getField(column)).doubleValue());
      } else {
        row.findField(column).ifPresent(field -> columns.put(column, number(field)));
      }
    }
    if (!columns.containsKey("coverage_low")) {
      Format1.correctBounds(columns);
    }
    return SummaryFields.ofStored(columns);
  }

  private static Summary ofStudy(NamedCsvRecord row) {
    List<String> header = row.getHeader();
    List<String> columns = header.subList(header.indexOf("protocol") + 1, header.size());
    return SummaryFields.ofStudy(Maps.toMap(columns, column -> number(row.getField(column))));
  }

  private static double number(String field) {
    return field.isEmpty() ? NaN : new BigDecimal(field).doubleValue();
  }
}
