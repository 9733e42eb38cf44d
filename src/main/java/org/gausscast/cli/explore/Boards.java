package org.gausscast.cli.explore;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gausscast.experiment.Simulation;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.results.PlacementFiles;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.DimensionOrderNetwork;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.NetworkKind;
import org.gausscast.topology.Topology;

/**
 * Turns a board into a scenario, with the other settings of the first cell of the one being
 * explored.
 */
final class Boards {
  private static final String ORIGIN = "explore";

  private final Scenario base;
  private final Cell first;

  /**
   * The protocols that can be ticked, by name: the scenario's, and then all others that it could
   * name.
   */
  private final Map<String, JsonObject> protocols = new LinkedHashMap<>();

  Boards(Scenario base) {
    this.base = base;
    first = base.cells().get(0);
    for (JsonElement each : baseKeys().getAsJsonArray("protocols")) {
      protocols.put(each.getAsJsonObject().get("name").getAsString(), each.getAsJsonObject());
    }
    base.extensions()
        .protocols()
        .forEach(type -> protocols.putIfAbsent(type.name(), Page.object("type", type.name())));
  }

  private JsonObject baseKeys() {
    return Values.toJson(first.keys()).getAsJsonObject();
  }

  /** The scenario's first trial. */
  Board opening() {
    checkSize(first.topology());
    JsonElement selector =
        requireNonNull(protocols.get(BuiltInProtocol.REROOT.name())).get("selector");
    String usual = BuiltInProtocol.defaultSelector(first.topology()).id();
    String chosen = selector == null ? usual : selector.getAsString();
    List<String> shown = Lists.transform(first.protocols(), Contender::name);
    Board empty = new Board("", 0, List.of(), shown, chosen.equals(usual) ? "auto" : chosen, -1);
    return empty.placedAs(new Simulation(first).trial(0));
  }

  /** A request can name only a built-in network, and never a file. */
  Topology network(Board board) {
    if (board.network().isEmpty()) {
      return first.topology();
    }
    List<String> parts = Splitter.on(':').limit(2).splitToList(board.network());
    String id = parts.get(0);
    Optional<NetworkKind> kind = NetworkKind.named(id);
    if (kind.isEmpty()) {
      throw new BadInputException(
          "network: unknown kind " + Words.quote(id) + "; " + Words.hint(id, NetworkKind.ids()));
    }
    try {
      Topology topology = kind.get().parse(parts.get(parts.size() - 1));
      checkSize(topology);
      return keepsTree(topology) ? new DimensionOrderNetwork(diameter(topology)) : topology;
    } catch (IllegalArgumentException e) {
      throw new BadInputException("network: " + e.getMessage(), e);
    }
  }

  /** A scenario's dimension-order tree stays when k changes. */
  private boolean keepsTree(Topology topology) {
    return first.topology() instanceof DimensionOrderNetwork
        && topology.closedForm().flatMap(Arithmetic::diamond).isPresent();
  }

  private static int diameter(Topology dense) {
    return (int) dense.closedForm().orElseThrow().k();
  }

  private static void checkSize(Topology topology) {
    if (!BroadcastTrace.isDetailed(topology)) {
      throw new BadInputException(
          "network: %s is too large to click on; the limit is %s nodes and as many links, which allows G_31"
              .formatted(topology.title(), Decimals.grouped(BroadcastTrace.MOST_DETAILED_LINKS)));
    }
  }

  /** With the diameter {@code k}, and the same faults. */
  Board resized(Board board, int k) {
    keys(board);
    Topology topology = network(board);
    Arithmetic from =
        topology
            .closedForm()
            .orElseThrow(() -> new BadInputException("k: " + topology.title() + " has none"));
    String name = topology.name() + ":" + k;
    Board empty = new Board(name, 0, List.of(), List.of(), "", -1);
    return board.resized(name, from, network(empty).closedForm().orElseThrow());
  }

  List<String> protocolsOn(Topology topology) {
    String trees = BuiltInProtocol.INDEPENDENT_TREES.name();
    Predicate<JsonObject> fits =
        keys ->
            topology instanceof GaussianNetwork || !keys.get("type").getAsString().equals(trees);
    return List.copyOf(Maps.filterValues(protocols, fits::test).keySet());
  }

  static List<String> selectorsOn(Topology topology) {
    Stream<Selector> supported =
        Arrays.stream(Selector.values()).filter(each -> RootFinder.supports(topology, each));
    return Stream.concat(Stream.of("auto"), supported.map(Selector::id)).toList();
  }

  /** Less the protocols and the selector that its network does not have. */
  Board fitted(Board board) {
    Topology topology = network(board);
    for (String name : board.protocols()) {
      if (!protocols.containsKey(name)) {
        throw new BadInputException("protocol: unknown name " + Words.quote(name));
      }
    }
    List<String> shown =
        protocolsOn(topology).stream().filter(board.protocols()::contains).toList();
    return board.with(
        shown.isEmpty() ? List.of(BuiltInProtocol.BASELINE.name()) : shown,
        selectorsOn(topology).contains(board.selector()) ? board.selector() : "auto");
  }

  /** The keys of a scenario with one trial, which is the board's. */
  JsonObject keys(Board board) {
    Topology topology = network(board);
    int highest =
        board.faults().stream()
            .mapToInt(fault -> Math.max(fault.node(), fault.other()))
            .reduce(Math.max(board.source(), board.centre()), Math::max);
    if (highest >= topology.nodes()) {
      throw new BadInputException("%s has no node %s".formatted(topology.title(), highest));
    }
    JsonObject keys = baseKeys();
    List.of("name", "traffic", "precision").forEach(keys::remove);
    keys.addProperty("trials", 1);
    keys.addProperty("record", "all");
    if (keepsTree(topology)) {
      keys.getAsJsonObject("network").addProperty("k", diameter(topology));
    } else if (!board.network().isEmpty()) {
      keys.addProperty("network", board.network());
    }
    PlacementFiles.place(keys, topology, board.source(), board.faults());
    keys.add(
        "protocols",
        Page.array(Lists.transform(board.protocols(), name -> protocol(name, board.selector()))));
    return keys;
  }

  /** One that the scenario has named for itself keeps its own selector. */
  private JsonObject protocol(String name, String selector) {
    JsonObject keys = requireNonNull(protocols.get(name)).deepCopy();
    if (keys.get("type").getAsString().equals(name)
        && BuiltInProtocol.ALL.stream()
            .filter(type -> type.name().equals(name))
            .flatMap(type -> type.options().stream())
            .anyMatch(option -> option.key().equals("selector"))) {
      keys.addProperty("selector", selector);
    }
    return keys;
  }

  Scenario scenario(JsonObject keys) {
    return Scenario.restore(
        keys.toString(),
        ORIGIN,
        path -> requireNonNull(base.graphFiles().get(path)),
        base.extensions());
  }
}
