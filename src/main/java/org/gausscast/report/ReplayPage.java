package org.gausscast.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.MessageKind;
import org.gausscast.metrics.Measures;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.report.Tracer.Ending;
import org.gausscast.report.Tracer.Hop;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** The data behind a replay. Arrays go as base64, which keeps 80,000 nodes to half a megabyte. */
final class ReplayPage {
  private static final int MOST_NODES = 1_000_000;
  private static final int WIDEST_LATTICE = 8000;

  /**
   * Up to here every link and hop is drawn; beyond it, a node is a pixel and only unusual hops
   * show.
   */
  private static final int MOST_DETAILED_LINKS = 4000;

  private static final int MOST_HOPS_IN_DETAIL = 40_000;
  private static final int MOST_UNUSUAL_HOPS = 8000;

  private final Playback playback;
  private final Cell cell;
  private final Topology topology;
  private final Trial trial;
  private final boolean detailed;

  ReplayPage(Playback playback) {
    this.playback = playback;
    cell = playback.cell();
    trial = playback.trial();
    topology = cell.topology();
    detailed = topology.links() <= MOST_DETAILED_LINKS && topology.nodes() <= MOST_DETAILED_LINKS;
    Point corner =
        topology instanceof Grid grid ? grid.point(topology.nodes() - 1) : new Point(0, 0);
    if (topology.nodes() > MOST_NODES || Math.max(corner.x(), corner.y()) >= WIDEST_LATTICE) {
      throw new BadInputException(
          "--out: "
              + topology.title()
              + " is too large to draw; the limits are "
              + Words.count(MOST_NODES, "node")
              + " and "
              + WIDEST_LATTICE
              + " in a row. Give a .csv name for the trace");
    }
  }

  void write(String name, String description, Writer out) throws IOException {
    JsonObject data = network();
    data.addProperty("source", playback.source());
    JsonArray faults = new JsonArray();
    for (int i = 0; i < trial.faults().size(); i++) {
      Fault fault = trial.faults().get(i);
      faults.add(
          Page.numbers(fault.node(), fault.other(), Math.max(0, fault.time() - playback.start())));
    }
    data.add("faults", faults);
    data.addProperty("broadcast", playback.broadcast());
    data.addProperty("start", playback.start());
    data.addProperty("step", Math.min(cell.setting().links().delay().quantile(0.5), 1e6));
    JsonArray protocols = new JsonArray();
    cell.protocols().forEach(protocol -> protocols.add(run(protocol)));
    data.add("protocols", protocols);
    Page.write(
        "replay",
        List.of("drawing", "controls"),
        Map.of(
            "name",
            name,
            "cell",
            cell.index(),
            "trial",
            trial.number(),
            "description",
            description),
        data,
        out);
  }

  private JsonObject network() {
    JsonObject data = new JsonObject();
    ByteBuffer positions = littleEndian(4 * topology.nodes());
    Drawing.of(topology, playback.source())
        .forEach(point -> positions.putShort((short) point.x()).putShort((short) point.y()));
    data.addProperty("positions", base64(positions));
    data.addProperty("lattice", topology instanceof Lattice);
    data.addProperty("hexagonal", topology instanceof EisensteinJacobiNetwork);
    data.addProperty("detailed", detailed);
    if (topology instanceof FileGraph) {
      data.add(
          "ids", Page.texts(IntStream.range(0, topology.nodes()).mapToObj(topology::id).toList()));
    }
    JsonArray links = new JsonArray();
    for (long index = 0; detailed && index < topology.links(); index++) {
      int from = Link.low(topology.link(index));
      int to = Link.high(topology.link(index));
      Point step =
          topology instanceof Lattice lattice
              ? lattice.direction(from, topology.portTo(from, to))
              : new Point(0, 0);
      links.add(Page.numbers(from, to, (double) step.x(), (double) step.y()));
    }
    data.add("links", links);
    return data;
  }

  private JsonObject run(Contender protocol) {
    Film film = new Film();
    Rounds rounds =
        new Rounds(protocol.type().equals(BuiltInProtocol.MULTI_ROOT) ? topology.nodes() : 0);
    Map<Long, Double> loads = new HashMap<>();
    Measures measures =
        Tracer.trace(
            playback,
            protocol,
            film,
            rounds,
            (from, to, load) -> loads.merge(Link.of(from, to), load, Math::max));
    JsonArray busiest = new JsonArray();
    loads.entrySet().stream()
        .sorted(
            Map.Entry.<Long, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
        .limit(MOST_DETAILED_LINKS)
        .forEach(
            link ->
                busiest.add(
                    Page.numbers(
                        Link.low(link.getKey()),
                        Link.high(link.getKey()),
                        Math.rint(1000 * link.getValue()) / 1000)));
    ByteBuffer arrivals = littleEndian(Float.BYTES * topology.nodes());
    arrivals.asFloatBuffer().put(film.arrivals);
    JsonObject run = new JsonObject();
    run.addProperty("name", protocol.name());
    run.addProperty("healthy", measures.healthy());
    run.addProperty("steps", measures.steps());
    run.addProperty("messages", measures.messages());
    run.addProperty("reports", measures.controlMessages());
    run.addProperty("end", film.end);
    run.addProperty("hopsLeftOut", film.leftOut);
    run.add("rounds", rounds.starts);
    run.addProperty(
        "soleRounds",
        Base64.getEncoder().encodeToString(rounds.starts.size() > 1 ? rounds.sole : new byte[0]));
    run.add("loads", busiest);
    run.addProperty("arrivals", base64(arrivals.position(arrivals.limit())));
    run.addProperty("hops", base64(film.hops));
    return run;
  }

  /** The rounds, and for each of so many nodes the one round that reached it, counted from 1. */
  private static final class Rounds implements Tracer.RoundListener {
    private static final byte SEVERAL = -1;

    final JsonArray starts = new JsonArray();
    final byte[] sole;

    Rounds(int nodes) {
      sole = new byte[nodes];
    }

    @Override
    public void began(int root, double time) {
      starts.add(Page.numbers(root, time));
    }

    @Override
    public void reached(int node, long header) {
      int round = BuiltInProtocol.roundOf(header) + 1;
      if (sole.length > 0) {
        sole[node] =
            (sole[node] == 0 || sole[node] == round) && round <= Byte.MAX_VALUE
                ? (byte) round
                : SEVERAL;
      }
    }
  }

  /** What one protocol did, as far as the page shows it. */
  private final class Film implements Consumer<Hop> {
    final float[] arrivals = new float[topology.nodes()];
    final ByteBuffer hops =
        littleEndian(5 * Float.BYTES * (detailed ? MOST_HOPS_IN_DETAIL : MOST_UNUSUAL_HOPS));
    double end;
    long leftOut;

    Film() {
      Arrays.fill(arrivals, Float.POSITIVE_INFINITY);
      arrivals[playback.source()] = 0;
    }

    @Override
    public void accept(Hop hop) {
      end = hop.arrival();
      if (hop.outcome() == Ending.DELIVERED && hop.kind() != MessageKind.REPORT) {
        arrivals[hop.to()] = (float) hop.arrival();
      }
      if (!detailed && hop.kind() == MessageKind.PAYLOAD) {
        return;
      }
      if (hops.hasRemaining()) {
        hops.putFloat(hop.from())
            .putFloat(hop.to())
            .putFloat(code(hop))
            .putFloat((float) hop.departure())
            .putFloat((float) hop.arrival());
      } else {
        leftOut++;
      }
    }
  }

  /** Ten times the kind plus the outcome, numbered as in replay.js. */
  private static int code(Hop hop) {
    int kind =
        switch (hop.kind()) {
          case PAYLOAD -> 0;
          case RELOCATION -> 1;
          case REPAIR -> 2;
          case REPORT -> 3;
        };
    return 10 * kind
        + (hop.outcome() == Ending.DELIVERED ? 0 : hop.outcome() == Ending.DUPLICATE ? 1 : 2);
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String base64(ByteBuffer filled) {
    byte[] bytes = new byte[filled.flip().remaining()];
    filled.get(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }
}
