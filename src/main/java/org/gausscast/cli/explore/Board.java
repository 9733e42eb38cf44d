package org.gausscast.cli.explore;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.report.page.Page;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;

/**
 * What is on the page, as its address says it.
 *
 * @param network in one word; nothing for the scenario's own
 * @param faults each a label, or two with a dash, and perhaps {@code @} and a time
 */
record Board(
    String network, int source, List<Fault> faults, List<String> protocols, String selector) {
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
        query.text("network").orElse(usual.network).strip(),
        query.whole("source").orElse(usual.source),
        faults,
        query.all("protocol").orElse(usual.protocols),
        query.text("selector").orElse(usual.selector));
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
    return new Board(network, trial.source(), trial.faults().toList(), protocols, selector);
  }

  Board with(List<String> shown, String chooser) {
    return new Board(network, source, faults, shown, chooser);
  }

  JsonObject json() {
    List<String> words = Lists.transform(faults, Board::word);
    return Page.object(
        "network", network,
        "source", source,
        "protocol", protocols,
        "selector", selector,
        "faults", words);
  }

  private static String word(Fault fault) {
    String place = fault.node() + (fault.isNode() ? "" : "-" + fault.other());
    return fault.time() == 0 ? place : place + "@" + Decimals.fixed(fault.time(), 6);
  }
}
