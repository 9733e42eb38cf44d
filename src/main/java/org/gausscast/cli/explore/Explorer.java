package org.gausscast.cli.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.ByteSource;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.option.Options;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.Planner;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.report.Replay;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.figure.Figures;
import org.gausscast.report.figure.ReplayFrame;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.replay.ReplayPage;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.RootMap;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.RootFinder;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Topology;
import org.gausscast.worst.WorstSearch;

/** Answers the page's questions. Every figure comes from the kernel. */
public final class Explorer {
  private static final int MOST_CENTRES = 8;

  private static final long WORST_BUDGET = 6000;

  /** {@code file} is the name to save it under, or nothing. */
  record Answer(String type, String file, ByteSource body) {
    static Answer of(String type, String file, String text) {
      return new Answer(type + "; charset=utf-8", file, ByteSource.wrap(text.getBytes(UTF_8)));
    }

    static Answer of(JsonObject json) {
      return of("application/json", "", json.toString());
    }
  }

  private final Boards boards;
  private final Board opening;
  private final String page;

  /** Springs take a second to settle. */
  private final Map<String, Drawing> drawings =
      CacheBuilder.newBuilder().maximumSize(16).<String, Drawing>build().asMap();

  /**
   * Opens on a scenario's first cell.
   *
   * @throws BadInputException if its network is too large
   */
  public Explorer(Scenario scenario) throws IOException {
    boards = new Boards(scenario);
    opening = boards.opening();
    // The replay's script is run afresh for each board.
    String script =
        "function showBoard(data, editor) {\n"
            + ReplayPage.script()
            + Page.resource(Explorer.class, "explore-board.js")
            + "}\n"
            + Page.resource(Explorer.class, "explore.js");
    page =
        new Page(Explorer.class, "explore", Page.resource(ReplayPage.class, "replay.css"), script)
            .fill(Map.of(), view(opening));
  }

  /** Empty if there is no such page. */
  Optional<Answer> answer(String name, Query query) throws IOException {
    if (name.isEmpty()) {
      return Optional.of(Answer.of("text/html", "", page));
    }
    Board board = boards.fitted(Board.of(query, opening));
    return Optional.ofNullable(
        switch (name) {
          case "view" -> Answer.of(view(board));
          case "place" -> Answer.of(placed(board, query).json());
          case "resize" -> Answer.of(boards.resized(board, query.whole("k").orElse(1)).json());
          case "scenario.yaml" ->
              Answer.of(
                  "text/yaml",
                  "explored.yaml",
                  "# Saved from gausscast explore. A graph file's path is relative to this file.\n"
                      + Pasteable.yaml(shown(board).keys, ""));
          case "replay.html" -> {
            StringWriter out = new StringWriter();
            Shown shown = shown(board);
            new ReplayPage(shown.playback())
                .write(
                    shown.scenario.name(),
                    shown.description(),
                    drawing(board, shown.cell().topology()),
                    out);
            yield Answer.of("text/html", "explored.html", out.toString());
          }
          case "frame.pdf" -> {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            OptionalDouble time =
                query.text("time").flatMap(NumberRange::number).stream()
                    .mapToDouble(at -> Math.max(0, at))
                    .findAny();
            FigureFormat.PDF.write(frame(board, time), out);
            yield new Answer("application/pdf", "explored.pdf", ByteSource.wrap(out.toByteArray()));
          }
          default -> null;
        });
  }

  private Sheet frame(Board board, OptionalDouble time) {
    Shown shown = shown(board);
    RootMap map = rootMap(board, shown.playback());
    Sheet sheet = new Sheet(shown.scenario.name(), 2 * Figures.COLUMN);
    new ReplayFrame(shown.playback(), shown.cell().protocols(), time, sheet)
        .draw(
            shown.description()
                + (isForeknown(shown.playback())
                    ? ""
                    : ". The first picture is as if every fault were known at the start"),
            Optional.of(map));
    return sheet;
  }

  private static RootFinder finder(Board board, Topology topology) {
    return BuiltInProtocol.rootFinder(topology, new Options(Map.of("selector", board.selector())));
  }

  /** A board's scenario, as written and as resolved. */
  private record Shown(JsonObject keys, Scenario scenario) {
    Cell cell() {
      return scenario.cells().get(0);
    }

    ReplayedBroadcast playback() {
      return ReplayedBroadcast.alone(cell(), new Simulation(cell()).trial(0));
    }

    String description() {
      return new Replay(scenario, 0, 0).description();
    }
  }

  private Shown resolve(Board board) {
    JsonObject keys = boards.keys(board);
    return new Shown(keys, boards.scenario(keys));
  }

  /** Where re-rooting has no root, multi-root is shown beside it. */
  private Shown shown(Board board) {
    Shown asked = resolve(board);
    Faults faults = asked.playback().trial().faults();
    boolean needed =
        board.protocols().contains(BuiltInProtocol.REROOT.name())
            && finder(board, asked.cell().topology())
                    .find(board.source(), faults.nodes(), faults.links())
                == RootFinder.NONE;
    List<String> more = new ArrayList<>(board.protocols());
    more.add(BuiltInProtocol.MULTI_ROOT.name());
    return needed ? resolve(boards.fitted(board.with(more, board.selector()))) : asked;
  }

  private Drawing drawing(Board board, Topology topology) {
    int source = topology.nodes() > NodeLayout.MOST_NODES_ON_SPRINGS ? board.source() : 0;
    Drawing usual =
        drawings.computeIfAbsent(
            topology.title() + " " + source, unused -> new Drawing(topology, board.source()));
    return board.centre() >= 0 && usual.canBeCentred() ? usual.centredOn(board.centre()) : usual;
  }

  private RootMap rootMap(Board board, ReplayedBroadcast playback) {
    Topology topology = playback.cell().topology();
    return new RootMap(
        drawing(board, topology),
        playback.trial(),
        finder(board, topology),
        () -> severalRoots(playback));
  }

  /** Those of the multi-root that is shown, or else of one with no options. */
  private static List<Integer> severalRoots(ReplayedBroadcast playback) {
    Options options =
        playback.cell().protocols().stream()
            .filter(protocol -> protocol.traits().roots() == ProtocolTraits.Roots.SEVERAL)
            .map(Contender::options)
            .findFirst()
            .orElse(Options.NONE);
    Faults faults = playback.trial().faults();
    Planner planner =
        BuiltInProtocol.MULTI_ROOT.declaredTraits().planner(playback.cell().topology(), options);
    return Lists.transform(
        planner.plan(playback.source(), faults.nodes(), faults.links()),
        plan -> plan.tree().root());
  }

  private static boolean isForeknown(ReplayedBroadcast playback) {
    List<Fault> faults = playback.trial().faults().toList();
    return faults.isEmpty()
        || (playback.cell().setting().detection().equals(Detection.AT_ONCE)
            && faults.stream().allMatch(fault -> fault.time() == 0));
  }

  /** A source that learns of faults late chooses other roots than the large picture has. */
  private static List<String> caption(RootMap map, ReplayedBroadcast playback) {
    return isForeknown(playback)
        ? map.caption
        : List.of("If every fault were known at the start:", map.caption.get(0));
  }

  /** The nodes that the view can be centred on, each with its name. */
  private static List<List<Object>> centres(Board board, RootMap map) {
    Map<Integer, String> roles = new LinkedHashMap<>(Map.of(board.source(), "Source"));
    map.roots.stream().limit(MOST_CENTRES).forEach(root -> roles.putIfAbsent(root, "Root"));
    board.faults().stream()
        .filter(Fault::isNode)
        .limit(MOST_CENTRES)
        .forEach(fault -> roles.put(fault.node(), "Fault"));
    roles.putIfAbsent(board.centre() < 0 ? board.source() : board.centre(), "Node");
    return roles.entrySet().stream()
        .map(
            role ->
                List.<Object>of(
                    role.getKey(), role.getValue() + " " + map.drawing.name(role.getKey())))
        .toList();
  }

  private JsonObject view(Board board) {
    ReplayedBroadcast playback = shown(board).playback();
    Topology topology = playback.cell().topology();
    RootMap map = rootMap(board, playback);
    JsonObject data = new ReplayPage(playback).data(map.drawing, map.layers);
    data.add(
        "explore",
        Page.object(
            "board",
            board.json(),
            "network",
            topology.name() + topology.closedForm().map(dense -> ":" + dense.k()).orElse(""),
            "k",
            topology.closedForm().map(Arithmetic::k).orElse(0L),
            "protocols",
            boards.protocolsOn(topology),
            "selectors",
            Boards.selectorsOn(topology),
            "centres",
            map.drawing.canBeCentred() ? centres(board, map) : List.of(),
            "owners",
            map.layers.keySet().stream()
                .map(symbol -> map.owners.getOrDefault(symbol, -1))
                .toList(),
            "title",
            topology.title(),
            "caption",
            caption(map, playback)));
    return data;
  }

  /**
   * Fails the query's count of nodes, by a mode; or the worst for the last protocol that is ticked.
   */
  private Board placed(Board board, Query query) {
    String mode = query.text("mode").orElse("random");
    int count = query.whole("count").orElse(2);
    if (count > Board.MOST_FAULTS) {
      throw new BadInputException("count: the limit here is " + Board.MOST_FAULTS);
    }
    JsonObject keys =
        boards.keys(board.with(List.of(Iterables.getLast(board.protocols())), board.selector()));
    keys.add("faults", Page.object("nodes", count, "mode", mode.equals("worst") ? "random" : mode));
    keys.addProperty("seed", query.whole("seed").orElse(1));
    Scenario scenario = boards.scenario(keys);
    return board.placedAs(
        mode.equals("worst")
            ? WorstSearch.run(scenario, WORST_BUDGET, 1).get(0).trial()
            : new Simulation(scenario.cells().get(0)).trial(0));
  }
}
