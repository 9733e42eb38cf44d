package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.scenario.Cell;
import org.gausscast.topology.Topology;

/**
 * Formats one cell's rows of {@code trials.csv}. It is the hot path of a fast sweep, so no library.
 */
public final class TrialRows {
  static final String FORMAT_1_COLUMNS =
      "protocol,trial,source,failed_nodes,failed_links,root,healthy,reach,success,steps,"
          + "relocation_steps,rounds,messages,duplicates,control_messages,repair_links";
  static final List<String> LATER_COLUMNS = List.of("fault_times", "broadcast", "start", "roots");

  private final Topology topology;
  private final boolean hasOwnIds;
  private final List<String> prefixes;
  private final List<Boolean> listsRoots;

  public TrialRows(Layout layout, Cell cell) {
    topology = cell.topology();
    hasOwnIds = topology.hasOwnIds();
    listsRoots =
        cell.protocols().stream()
            .map(protocol -> protocol.traits().roots() == ProtocolTraits.Roots.SEVERAL)
            .toList();
    String cellFields = Csv.fields(layout.cells.get(cell.index()).values());
    prefixes =
        layout.protocols.stream().map(name -> cellFields + "," + Csv.field(name) + ",").toList();
  }

  static byte[] header(Layout layout) {
    return (Csv.fields(layout.keys)
            + ","
            + FORMAT_1_COLUMNS
            + ","
            + Csv.fields(LATER_COLUMNS)
            + "\n")
        .getBytes(UTF_8);
  }

  /** Appends the row of the cell's {@code protocol}-th protocol. */
  public void append(StringBuilder rows, Trial trial, int protocol, Measures measures) {
    append(rows, trial, protocol, new Outcome(measures, RootSearch.NOT_MADE, List.of()), -1, 0);
  }

  /** The same for one {@code broadcast} of a trial under traffic; −1 where there is no traffic. */
  @API(status = INTERNAL)
  public void append(
      StringBuilder rows, Trial trial, int protocol, Outcome outcome, int broadcast, double start) {
    Measures measures = outcome.measures();
    rows.append(prefixes.get(protocol)).append(trial.number()).append(',');
    appendNode(rows, trial.source());
    rows.append(',');
    appendFaults(rows, trial.faults(), 0, trial.faults().nodes().length);
    rows.append(',');
    appendFaults(rows, trial.faults(), trial.faults().nodes().length, trial.faults().size());
    rows.append(',');
    if (measures.root() >= 0) {
      appendNode(rows, measures.root());
    }
    rows.append(',').append(measures.healthy()).append(',').append(measures.reach());
    rows.append(',').append(measures.success()).append(',');
    Csv.appendTime(rows, measures.steps());
    rows.append(',');
    Csv.appendTime(rows, measures.relocationSteps());
    rows.append(',').append(measures.rounds()).append(',').append(measures.messages());
    rows.append(',').append(measures.duplicates()).append(',').append(measures.controlMessages());
    rows.append(',').append(measures.repairLinks()).append(',');
    for (int i = 0; i < trial.faults().size(); i++) {
      Csv.appendTime(i > 0 ? rows.append(' ') : rows, trial.faults().get(i).time());
    }
    if (broadcast < 0) {
      rows.append(",,");
    } else {
      Csv.appendTime(rows.append(',').append(broadcast).append(','), start);
    }
    rows.append(',');
    if (listsRoots.get(protocol)) {
      StringBuilder list = new StringBuilder();
      outcome.roots().forEach(root -> appendListed(list.isEmpty() ? list : list.append(' '), root));
      rows.append(Csv.field(list.toString()));
    }
    rows.append('\n');
  }

  private void appendNode(StringBuilder rows, int node) {
    if (hasOwnIds) {
      rows.append(Csv.field(topology.id(node)));
    } else {
      rows.append(node);
    }
  }

  private void appendFaults(StringBuilder rows, Faults faults, int from, int to) {
    int start = rows.length();
    for (int i = from; i < to; i++) {
      Fault fault = faults.get(i);
      appendListed(i > from ? rows.append(' ') : rows, fault.node());
      if (!fault.isNode()) {
        appendListed(rows.append(':'), fault.other());
      }
    }
    if (hasOwnIds) {
      rows.replace(start, rows.length(), Csv.field(rows.substring(start)));
    }
  }

  /** Spaces and colons divide a list, so inside a file's id they are percent-encoded. */
  private void appendListed(StringBuilder rows, int node) {
    if (hasOwnIds) {
      rows.append(topology.id(node).replace("%", "%25").replace(" ", "%20").replace(":", "%3A"));
    } else {
      rows.append(node);
    }
  }
}
