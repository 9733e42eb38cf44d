package org.gausscast.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.results.Csv;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;

/** One trial run again from its seed, under every protocol of its cell. */
public final class Replay {
  private final Scenario scenario;
  private final Cell cell;
  private final Trial trial;

  /**
   * Finds the trial.
   *
   * @throws BadInputException if the cell or trial is out of range
   */
  public Replay(Scenario scenario, long cellIndex, long trialNumber) {
    this.scenario = scenario;
    if (cellIndex < 0 || cellIndex >= scenario.cells().size()) {
      throw new BadInputException(
          "--cell: "
              + cellIndex
              + " is out of range; the cells are 0 to "
              + (scenario.cells().size() - 1));
    }
    cell = scenario.cells().get((int) cellIndex);
    if (trialNumber < 0 || trialNumber >= cell.trials()) {
      throw new BadInputException(
          "--trial: "
              + trialNumber
              + " is out of range; cell "
              + cellIndex
              + " has trials 0 to "
              + (cell.trials() - 1));
    }
    trial = new Simulation(cell).trial(trialNumber);
  }

  /** The animation, as one self-contained HTML page. */
  public void writePage(Writer out) throws IOException {
    String description = Dimension.shared(List.of(Layout.of(scenario).columns(cell.index())));
    new ReplayPage(cell, trial).write(scenario.name(), description, out);
  }

  /** Every transmission as a CSV row: protocol by protocol, in order of arrival. */
  public void writeTrace(Writer out) throws IOException {
    out.write("protocol,sent,arrived,sender,receiver,kind,fate\n");
    try {
      for (Contender protocol : cell.protocols()) {
        Tracer.trace(
            cell, trial, protocol, hop -> writeRow(protocol, hop, out), (root, time) -> {});
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private void writeRow(Contender protocol, Tracer.Hop hop, Writer out) {
    StringBuilder row = new StringBuilder(Csv.field(protocol.name())).append(',');
    Csv.appendTime(row, hop.departure());
    Csv.appendTime(row.append(','), hop.arrival());
    for (String field :
        List.of(
            cell.topology().id(hop.from()),
            cell.topology().id(hop.to()),
            word(hop.kind()),
            word(hop.outcome()))) {
      row.append(',').append(Csv.field(field));
    }
    try {
      out.append(row).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
