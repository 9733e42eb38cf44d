package org.gausscast.report;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Names;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.figure.ReplayFrame;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.ReplayPage;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.Tracer;
import org.gausscast.results.Csv;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/** One trial run again from its seed, under every protocol of its cell. */
public final class Replay {
  private final Scenario scenario;
  private final Cell cell;
  private final ReplayedBroadcast playback;

  /**
   * Finds the trial.
   *
   * @throws BadInputException if the cell or trial is out of range
   */
  public Replay(Scenario scenario, long cellIndex, long trialNumber) {
    this(scenario, cellIndex, trialNumber, OptionalInt.empty());
  }

  /**
   * Finds one broadcast of a trial under traffic; by default, the one that fared worst.
   *
   * @throws BadInputException if the cell, trial or broadcast is out of range
   */
  @API(status = STABLE, since = "0.2.0")
  public Replay(Scenario scenario, long cellIndex, long trialNumber, OptionalInt broadcast) {
    this.scenario = scenario;
    if (cellIndex < 0 || cellIndex >= scenario.cells().size()) {
      throw new BadInputException(
          "--cell: %s is out of range; the cells are 0 to %s"
              .formatted(cellIndex, scenario.cells().size() - 1));
    }
    cell = scenario.cells().get((int) cellIndex);
    if (trialNumber < 0 || trialNumber >= cell.trials()) {
      throw new BadInputException(
          "--trial: %s is out of range; cell %s has trials 0 to %s"
              .formatted(trialNumber, cellIndex, cell.trials() - 1));
    }
    if (broadcast.isPresent() && cell.traffic().isEmpty()) {
      throw new BadInputException(
          "--broadcast: this run has no traffic, so each trial is one broadcast");
    }
    Trial trial = new Simulation(cell).trial(trialNumber);
    playback =
        cell.traffic().isEmpty()
            ? ReplayedBroadcast.alone(cell, trial)
            : ReplayedBroadcast.amidTraffic(cell, trial, broadcast);
  }

  /** The animation, as one self-contained HTML page. */
  public void writePage(Writer out) throws IOException {
    ReplayPage page = new ReplayPage(playback);
    Drawing drawing = new Drawing(cell.topology(), playback.source());
    page.write(scenario.name(), description(), drawing, out);
  }

  /** The cell in words. */
  @API(status = INTERNAL)
  public String description() {
    return Dimension.shared(List.of(Layout.of(scenario).columns(cell.index())), Names.UNCHANGED);
  }

  /** One moment as a figure; by default the outcome, under all protocols. */
  @API(status = INTERNAL)
  public Sheet frame(List<String> protocols, OptionalDouble time, double width) {
    Map<String, Contender> all = Maps.uniqueIndex(cell.protocols(), Contender::name);
    Function<String, Contender> named =
        name -> requireNonNull(all.get(Words.choose("--protocols", name, all.keySet())));
    List<Contender> shown =
        protocols.isEmpty() ? cell.protocols() : protocols.stream().map(named).toList();
    Sheet sheet = new Sheet(scenario.name(), width);
    new ReplayFrame(playback, shown, time, sheet).draw(description(), Optional.empty());
    return sheet;
  }

  /** Every transmission as a CSV row: protocol by protocol, in order of arrival. */
  public void writeTrace(Writer out) throws IOException {
    out.write("protocol,sent,arrived,sender,receiver,kind,fate,queued\n");
    try {
      for (Contender protocol : cell.protocols()) {
        Tracer.trace(
            playback,
            protocol,
            hop -> writeRow(protocol, hop, out),
            (root, time) -> {},
            new HashMap<>());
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
    Csv.appendTime(row.append(','), hop.waited());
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
