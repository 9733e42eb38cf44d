package org.gausscast.report.replay;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Histogram;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.page.Page;
import org.gausscast.scenario.Cell;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** A {@link Scene} as data for a page to paint, with the counts that its captions give. */
public final class ReplayPage {
  private static final int MOST_NODES = 1_000_000;
  private static final int WIDEST_LATTICE = 8000;
  private static final int MOST_COUNTS = 1500;
  private static final int MOST_ROOTS_NAMED = 8;

  private final ReplayedBroadcast playback;
  private final Cell cell;
  private final Topology topology;
  private final boolean detailed;
  private final Packer packer = new Packer();

  public ReplayPage(ReplayedBroadcast playback) {
    this.playback = playback;
    cell = playback.cell();
    topology = cell.topology();
    detailed = BroadcastTrace.isDetailed(topology);
    if (topology.nodes() > MOST_NODES
        || topology.sides().stream().limit(2).anyMatch(side -> side > WIDEST_LATTICE)) {
      throw new BadInputException(
          "--out: %s is too large to draw; the limits are %s and %s in a row. Give a .csv name for the trace"
              .formatted(topology.title(), Words.count(MOST_NODES, "node"), WIDEST_LATTICE));
    }
  }

  public void write(String name, String description, Drawing drawing, Writer out)
      throws IOException {
    String title = name + ": cell " + cell.index() + ", trial " + playback.trial().number();
    Map<String, Object> fields = Map.of("title", title, "description", description);
    JsonObject data = data(drawing, Mark.layers());
    out.write(new Page(ReplayPage.class, "replay", "", script()).fill(fields, data));
  }

  /** What draws and plays a replay. It needs {@link #data} under the name {@code data}. */
  public static String script() throws IOException {
    return Page.script(ReplayPage.class, "replay", List.of("drawing", "controls"));
  }

  /** {@code board} is a picture of the page's own, which shares the legend. */
  public JsonObject data(Drawing drawing, ListMultimap<Symbol, Mark> board) {
    JsonArray packedBoard = packer.layers(board);
    List<BroadcastTrace> traces = playback.traces(cell.protocols());
    Scene scene = new Scene(playback, traces, drawing, detailed);
    List<Drawing.Name> names = detailed ? scene.names(traces.get(0)) : List.of();
    JsonObject data =
        Page.object(
            "network", network(drawing),
            "names", Lists.transform(names, name -> List.of(name.node(), name.text())),
            "source", playback.source(),
            "faults", Lists.transform(playback.trial().faults().toList(), this::json),
            "broadcast", playback.broadcast(),
            "protocols", Lists.transform(traces, trace -> run(scene, drawing, trace)));
    data.add("board", packedBoard);
    data.addProperty("end", (float) scene.end);
    data.addProperty("start", playback.start());
    data.addProperty("step", Math.min(cell.setting().links().delay().quantile(0.5), 1e6));
    if (links().anyMatch(link -> drawing.segments(link).size() == 2)) {
      packer.number(NetworkStyle.STUBS.meaning(drawing.stubs()));
    }
    // The legend comes before the style, which names symbols that this trial may not show.
    data.add("legend", packer.legend());
    data.add("style", style());
    data.add("symbols", packer.symbols());
    return data;
  }

  private JsonArray json(Fault fault) {
    return Page.numbers(fault.node(), fault.other(), playback.strikes(fault));
  }

  private LongStream links() {
    return LongStream.range(0, detailed ? topology.links() : 0).map(topology::link);
  }

  private JsonObject network(Drawing drawing) {
    Rectangle2D bounds = drawing.bounds;
    Mark north = Drawing.place(drawing.tiling, new Point(0, 1));
    List<Integer> withIds =
        IntStream.range(0, topology.hasOwnIds() ? topology.nodes() : 0).boxed().toList();
    long[] linkOfSegment =
        links()
            .flatMap(link -> drawing.segments(link).stream().mapToLong(unused -> link))
            .toArray();
    return Page.object(
        "xs", Packer.integers(drawing.points.stream().mapToInt(point -> (int) point.x())),
        "ys", Packer.integers(drawing.points.stream().mapToInt(point -> (int) point.y())),
        "north", List.of(north.x(), north.y()),
        "centre", List.of(bounds.getCenterX(), bounds.getCenterY()),
        "span", Math.max(bounds.getWidth(), bounds.getHeight()),
        "radius", drawing.radius,
        "lattice", drawing.isLattice(),
        "detailed", detailed,
        "ids", Lists.transform(withIds, topology::id),
        "labels",
            IntStream.range(0, detailed ? topology.nodes() : 0).mapToObj(drawing::name).toList(),
        "sides", topology.sides(),
        "titles", packer.layers(drawing.titles()),
        "segments", Packer.marks(detailed ? drawing.segments() : List.of()),
        "froms", Packer.integers(LongStream.of(linkOfSegment).mapToInt(Link::low)),
        "tos", Packer.integers(LongStream.of(linkOfSegment).mapToInt(Link::high)));
  }

  /** The shapes, and the symbols that the page itself adds. */
  private JsonObject style() {
    JsonObject forms = new JsonObject();
    for (Symbol.Form form : Symbol.Form.values()) {
      forms.addProperty(form.name(), Svg.data(form.outline));
    }
    return Page.object(
        "forms", forms,
        "largestRadius", Drawing.LARGEST_RADIUS,
        "legendRadius", NetworkStyle.LEGEND_RADIUS,
        "link", packer.number(NetworkStyle.LINK),
        "waiting", packer.number(NetworkStyle.WAITING),
        "chosen", packer.number(NetworkStyle.CHOSEN),
        "chosenLink", packer.number(NetworkStyle.CHOSEN_LINK),
        "chosenWrap", packer.number(NetworkStyle.CHOSEN_WRAP));
  }

  private JsonObject run(Scene scene, Drawing drawing, BroadcastTrace trace) {
    IntStream outcomes =
        IntStream.range(0, topology.nodes())
            .map(node -> packer.number(scene.node(trace, node, Float.MAX_VALUE)));
    return Page.object(
        "name", trace.protocol,
        "healthy", trace.measures.healthy(),
        "steps", new JsonPrimitive(trace.measures.steps()),
        "messages", trace.measures.messages(),
        "reports", trace.measures.controlMessages(),
        "sent", soFar(trace.sent),
        "reported", soFar(trace.reported),
        "end", trace.end(),
        "rounds", trace.starts(),
        "notes", notes(drawing, trace),
        "arrivals",
            Packer.floats(
                IntStream.range(0, topology.nodes()).mapToDouble(node -> trace.arrivals[node])),
        "outcomes", Packer.integers(outcomes),
        "beneath", packer.layers(scene.beneath(trace)),
        "above", packer.layers(scene.above(trace)));
  }

  private List<String> notes(Drawing drawing, BroadcastTrace trace) {
    List<String> notes = new ArrayList<>();
    Multiset<Integer> alone = HashMultiset.create();
    IntStream.range(0, topology.nodes()).map(trace::soleRound).forEach(alone::add);
    int roots = trace.hasSeveralRoots() ? trace.rounds.size() : 0;
    if (roots > 0) {
      notes.add(roots + (trace.starts().size() == 1 ? " roots at once" : " roots in all"));
    }
    for (int round = 0; round < Math.min(MOST_ROOTS_NAMED, roots); round++) {
      int root = trace.rounds.get(round).root();
      if (root >= 0) {
        notes.add(
            Decimals.grouped(alone.count(round)) + " reached only from " + drawing.name(root));
      }
    }
    if (!trace.rounds.isEmpty() && trace.rounds.get(trace.rounds.size() - 1).root() < 0) {
      notes.add("no valid root");
    }
    if (!trace.loads.isEmpty()) {
      double busiest = trace.busiestLoad();
      notes.add("busiest link " + Decimals.fixed(busiest, 2) + (busiest > 1 ? ", saturated" : ""));
    }
    trace.deadlockNote(playback).ifPresent(notes::add);
    trace.omission().ifPresent(notes::add);
    return notes;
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
}
