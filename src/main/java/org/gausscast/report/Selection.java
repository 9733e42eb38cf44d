package org.gausscast.report;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.gausscast.selection.Selector;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/** The answer to one {@code select} query, as text, JSON or a picture. */
public final class Selection {
  private static final long MOST_LISTED = 1_000_000;
  private static final long LARGEST_FULL_SCAN = 20_000;

  private final Gaussian network;
  private final long source;
  private final long[] faults;
  private final Selector selector;
  private final ValidRoots valid;
  private final OptionalLong root;

  /** All nodes are labels. */
  public Selection(Gaussian network, long source, long[] faults, Selector selector) {
    if (selector == Selector.FULL_SCAN && network.k() > LARGEST_FULL_SCAN) {
      throw new BadInputException(
          "--selector: full-scan tries every node, so its limit is k = "
              + LARGEST_FULL_SCAN
              + "; choose another");
    }
    this.network = network;
    this.source = source;
    this.faults = faults.clone();
    this.selector = selector;
    valid = ValidRoots.of(network, faults);
    root = selector.select(network, source, faults);
  }

  private LongStream listed() {
    if (valid.count() > MOST_LISTED) {
      throw new BadInputException(
          "--all: there are "
              + Words.count(valid.count(), "valid root")
              + ", over the limit of "
              + Decimals.grouped(MOST_LISTED)
              + " for a list");
    }
    return valid.labels().sorted();
  }

  /** {@code all} adds every valid root. */
  public String text(boolean all) {
    StringBuilder text =
        new StringBuilder("G_" + network.k() + ": " + Words.count(network.nodes(), "node") + "\n");
    text.append("faults       ")
        .append(Arrays.stream(faults).mapToObj(this::describe).collect(joining("; ")))
        .append('\n');
    if (root.isEmpty()) {
      return text
          + "root         none: no valid root, as no node is at distance "
          + network.k()
          + " from every fault\n";
    }
    text.append("root         ")
        .append(describe(root.getAsLong()))
        .append(", by ")
        .append(selector.id())
        .append('\n');
    text.append("relocation   ")
        .append(Words.count(network.distance(source, root.getAsLong()), "step"));
    text.append(" from the source ")
        .append(network.point(source))
        .append("\nvalid roots  ")
        .append(Decimals.grouped(valid.count()))
        .append('\n');
    if (all) {
      listed()
          .forEach(
              label ->
                  text.append("  ")
                      .append(describe(label))
                      .append(", ")
                      .append(Words.count(network.distance(source, label), "step"))
                      .append(" away\n"));
    }
    return text.toString();
  }

  private String describe(long label) {
    return network.point(label) + ", label " + label;
  }

  /** {@code all} adds the list {@code roots}. */
  public String json(boolean all) {
    return "{\"k\": "
        + network.k()
        + ", \"root\": "
        + (root.isEmpty() ? "null" : json(root.getAsLong()))
        + ", \"relocation_steps\": "
        + (root.isEmpty() ? "null" : network.distance(source, root.getAsLong()))
        + ", \"valid_roots\": "
        + valid.count()
        + (all ? listed().mapToObj(this::json).collect(joining(", ", ", \"roots\": [", "]")) : "")
        + "}\n";
  }

  private String json(long label) {
    Point point = network.point(label);
    return "{\"x\": " + point.x() + ", \"y\": " + point.y() + ", \"label\": " + label + "}";
  }

  /** Each fault's boundary on the diamond, and the valid roots where they all meet. */
  public String svg() {
    return new BoundaryPicture(network).draw(source, faults, valid, root);
  }
}
