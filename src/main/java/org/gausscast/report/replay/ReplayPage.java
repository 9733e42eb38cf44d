package org.gausscast.report.replay;

import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Histogram;
import org.gausscast.metrics.Measures;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.Tracer.Hop;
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
public final class ReplayPage {
  private static final int MOST_NODES = 1_000_000;
  private static final int WIDEST_LATTICE = 8000;

  private static final int MOST_COUNTS = 1500;

  private final ReplayedBroadcast playback;
  private final Cell cell;
  private final Topology topology;
  private final Trial trial;
  private final boolean detailed;

  public ReplayPage(ReplayedBroadcast playback) {
    this.playback = playback;
    cell = playback.cell();
    trial = playback.trial();
    topology = cell.topology();
    detailed = BroadcastTrace.isDetailed(topology);
    Point corner =
        topology instanceof Grid grid ? grid.point(topology.nodes() - 1) : new Point(0, 0);
    if (topology.nodes() > MOST_NODES || Math.max(corner.x(), corner.y()) >= WIDEST_LATTICE) {
      throw new BadInputException(
          "--out: %s is too large to draw; the limits are %s and %s in a row. Give a .csv name for the trace"
              .formatted(topology.title(), Words.count(MOST_NODES, "node"), WIDEST_LATTICE));
    }
  }

  public void write(String name, String description, Writer out) throws IOException {
    String title = name + ": cell " + cell.index() + ", trial " + trial.number();
    Map<String, Object> fields = Map.of("title", title, "description", description);
    out.write(
        new Page(ReplayPage.class, "replay", "", script())
            .fill(fields, data(NodeLayout.of(topology, playback.source()))));
  }

  /** What draws and plays a replay. It needs {@link #data} under the name {@code data}. */
  public static String script() throws IOException {
    return Page.script(ReplayPage.class, "replay", List.of("drawing", "controls"));
  }

  /** {@code layout} is a {@link NodeLayout} of the network. */
  public JsonObject data(List<Point> layout) {
    JsonObject data = network(layout);
    data.addProperty("source", playback.source());
    data.add("colours", NetworkStyle.json());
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
    return data;
  }

  private JsonObject network(List<Point> layout) {
    JsonObject data = new JsonObject();
    ByteBuffer positions = littleEndian(4 * topology.nodes());
    layout.forEach(point -> positions.putShort((short) point.x()).putShort((short) point.y()));
    data.addProperty("positions", base64(positions));
    data.addProperty("lattice", topology instanceof Lattice);
    data.addProperty("hexagonal", topology instanceof EisensteinJacobiNetwork);
    data.addProperty("detailed", detailed);
    if (topology instanceof FileGraph graph) {
      data.add("ids", Page.array(IntStream.range(0, graph.nodes()).mapToObj(graph::id).toList()));
      data.add(
          "labels",
          Page.array(
              IntStream.range(0, detailed ? graph.nodes() : 0)
                  .mapToObj(node -> NodeLayout.name(graph, node))
                  .toList()));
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
    BroadcastTrace trace = new BroadcastTrace(playback, protocol);
    Measures measures = trace.measures;
    List<List<Number>> busiest =
        trace.loads.entrySet().stream()
            .sorted(
                Map.Entry.<Long, Double>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry::getKey))
            .limit(BroadcastTrace.MOST_DETAILED_LINKS)
            .map(
                link ->
                    List.<Number>of(
                        Link.low(link.getKey()), Link.high(link.getKey()), link.getValue()))
            .toList();
    ByteBuffer arrivals = littleEndian(Float.BYTES * topology.nodes());
    arrivals.asFloatBuffer().put(trace.arrivals);
    ByteBuffer hops = littleEndian(5 * Float.BYTES * trace.hops.size());
    for (Hop hop : trace.hops) {
      hops.putFloat(hop.from())
          .putFloat(hop.to())
          .putFloat(code(hop))
          .putFloat((float) hop.departure())
          .putFloat((float) hop.arrival());
    }
    JsonObject run = new JsonObject();
    run.addProperty("name", protocol.name());
    run.addProperty("healthy", measures.healthy());
    run.addProperty("steps", measures.steps());
    run.addProperty("messages", measures.messages());
    run.addProperty("reports", measures.controlMessages());
    run.add("sent", soFar(trace.sent));
    run.add("reported", soFar(trace.reported));
    run.addProperty("end", trace.end());
    run.addProperty("hopsLeftOut", trace.hopsLeftOut);
    run.add(
        "rounds",
        Page.array(Lists.transform(trace.rounds, round -> List.of(round.root(), round.start()))));
    run.addProperty(
        "soleRounds",
        Base64.getEncoder()
            .encodeToString(trace.rounds.size() > 1 ? trace.soleRounds : new byte[0]));
    run.add("loads", Page.array(busiest));
    run.addProperty("arrivals", base64(arrivals.position(arrivals.limit())));
    run.addProperty("hops", base64(hops));
    return run;
  }

  /** Pairs of a time and how many had left by then, thinned if there are very many times. */
  private static JsonArray soFar(Histogram times) {
    SortedMap<Double, Long> counts = times.sorted();
    int stride = counts.size() / MOST_COUNTS + 1;
    JsonArray pairs = new JsonArray();
    long total = 0;
    int index = 0;
    for (Map.Entry<Double, Long> count : counts.entrySet()) {
      total += count.getValue();
      if (index++ % stride == 0) {
        pairs.add(Page.numbers(count.getKey(), (double) total));
      }
    }
    return pairs;
  }

  /** Ten times the kind plus the ending, which replay.js lists in the same order. */
  @SuppressWarnings("EnumOrdinal")
  private static int code(Hop hop) {
    return 10 * hop.kind().ordinal() + hop.outcome().ordinal();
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
