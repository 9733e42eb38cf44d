package org.gausscast.cli.explore;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.report.page.Page;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;

/**
 * What is on the page, as its address says it.
 *
 * @param network in one word; nothing for the scenario's own
 * @param faults each a label, or two with a dash, and perhaps {@code @} and a time
 * @param centre the node in the middle of the pictures, or −1 for the usual one
 */
record Board(
    String network,
    int source,
    List<Fault> faults,
    List<String> protocols,
    String selector,
    int centre) {
  static final int MOST_FAULTS = 200;

  private static final Pattern FAULT =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?(?:@(\\d{1,7}(?:\\.\\d{1,20})?))?");

  /** Whatever the query leaves out is as in {@code usual}. */
  static Board of(Query query, Board usual) {
    List<Fault> faults = query.all("faults").map(Board::faults).orElse(usual.faults);
    if (faults.size() > MOST_FAULTS) {
      throw new BadInputException("faults: the limit here is " + MOST_FAULTS);
    }
    return new Board(
        query.text("network").map(Board::inOneWord).orElse(usual.network),
        query.whole("source").orElse(usual.source),
        faults,
        query.all("protocol").orElse(usual.protocols),
        query.text("selector").orElse(usual.selector),
        query.whole("centre").orElse(-1));
  }

  /** A network as people write it: G_7 or 7, the generator 3+4i, Q_4, or torus 8 × 8. */
  private static String inOneWord(String typed) {
    String word =
        typed
            .strip()
            .replaceFirst("^([\\p{Alpha}-]{2,}) +(?=\\d)", "$1:")
            .replaceAll("\\s", "")
            .replace('×', 'x');
    return Point.parse(word).isPresent() && !word.contains(",")
        ? "gaussian:" + word
        : word.replaceFirst("(?i)^(?:G_?)?[{(]?(\\d+)[})]?$", "gaussian:$1")
            .replaceFirst("(?i)^Q_?[{(]?(\\d+)[})]?$", "hypercube:$1");
  }

  private static List<Fault> faults(List<String> lists) {
    Stream<String> words =
        Splitter.on(',').omitEmptyStrings().splitToStream(String.join(",", lists));
    return words.map(Board::fault).toList();
  }

  private static Fault fault(String text) {
    Matcher parts = FAULT.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "faults: expected a label, or two with a dash, but found " + Words.quote(text));
    }
    int node = Integer.parseInt(parts.group(1));
    return Fault.of(
        Link.of(node, parts.group(2) == null ? node : Integer.parseInt(parts.group(2))),
        parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3)));
  }

  /** With the source and faults of a trial. */
  Board placedAs(Trial trial) {
    return new Board(network, trial.source(), trial.faults().toList(), protocols, selector, centre);
  }

  /**
   * On a dense network of another size. All keeps its coordinates, and wraps if they are outside.
   */
  Board resized(String name, Arithmetic from, Arithmetic to) {
    IntUnaryOperator moved = node -> (int) to.label(from.point(node).x(), from.point(node).y());
    Map<Long, Fault> kept = new LinkedHashMap<>();
    for (Fault fault : faults) {
      // A link keeps its direction, since one that wrapped now has another far end.
      int step = moved.applyAsInt((int) from.subtract(fault.other(), fault.node()));
      int node = moved.applyAsInt(fault.node());
      long key = Link.of(node, (int) to.add(node, step));
      kept.putIfAbsent(key, Fault.of(key, fault.time()));
    }
    int start = moved.applyAsInt(source);
    kept.remove(Link.of(start, start));
    return new Board(
        name,
        start,
        List.copyOf(kept.values()),
        protocols,
        selector,
        centre < 0 ? centre : moved.applyAsInt(centre));
  }

  Board with(List<String> shown, String chooser) {
    return new Board(network, source, faults, shown, chooser, centre);
  }

  JsonObject json() {
    List<String> words = Lists.transform(faults, Board::word);
    return Page.object(
        "network",
        network,
        "source",
        source,
        "protocol",
        protocols,
        "selector",
        selector,
        "faults",
        words,
        "centre",
        centre);
  }

  private static String word(Fault fault) {
    String place = fault.node() + (fault.isNode() ? "" : "-" + fault.other());
    return fault.time() == 0 ? place : place + "@" + Decimals.fixed(fault.time(), 6);
  }
}
