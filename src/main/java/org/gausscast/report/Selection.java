package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.figure.BoundaryPicture;
import org.gausscast.report.figure.Figures;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.Selector;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.jspecify.annotations.Nullable;

/** The answer to one {@code select} query, as text, JSON or a picture. */
public final class Selection {
  private static final int MOST_ROOTS = 8;
  private static final long MOST_LISTED = 1_000_000;
  private static final long LARGEST_FULL_SCAN = 20_000;

  private final Arithmetic network;
  private final long source;
  private final long[] faults;
  private final Selector selector;
  private final ValidRoots valid;
  private final OptionalLong root;

  /** All nodes are labels. */
  public Selection(Gaussian network, long source, long[] faults, Selector selector) {
    this((Arithmetic) network, source, faults, selector);
  }

  /** The same on either kind of dense network. */
  @API(status = STABLE, since = "0.2.0")
  public Selection(Arithmetic network, long source, long[] faults, Selector selector) {
    if (selector == Selector.DIRECT && network.diamond().isEmpty()) {
      throw new BadInputException(
          "--selector: 'direct' exists only on gaussian networks; use closed-form or nearest");
    }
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

  /** The roots that {@code multi-root} would use; none if the network is too large to simulate. */
  private Optional<RootCover> cover() {
    int[] nodes = Ints.toArray(Longs.asList(faults));
    return network
        .network()
        .filter(topology -> !Longs.contains(faults, source))
        .map(topology -> RootCover.of(topology, (int) source, nodes, new long[0], MOST_ROOTS));
  }

  private String instead() {
    RootCover cover = cover().orElse(null);
    if (cover == null) {
      return Longs.contains(faults, source)
          ? ""
          : "instead      several roots may serve, but k is too large to simulate, so they are not worked out\n";
    }
    String roots = cover.roots().stream().map(this::describe).collect(joining("; "));
    String reach =
        cover.complete()
            ? "together reach every node that is connected to the source"
            : "reach the most that could be found";
    return "instead      %s\n             %s, as in multi-root\n".formatted(roots, reach);
  }

  private LongStream listed() {
    if (valid.count() > MOST_LISTED) {
      throw new BadInputException(
          "--all: there are %s, over the limit of %s for a list"
              .formatted(Words.count(valid.count(), "valid root"), Decimals.grouped(MOST_LISTED)));
    }
    return valid.labels().sorted();
  }

  /** {@code all} adds every valid root. */
  public String text(boolean all) {
    StringBuilder text =
        new StringBuilder(
            BoundaryPicture.title(network) + ": " + Words.count(network.nodes(), "node") + "\n");
    text.append("faults       ")
        .append(Arrays.stream(faults).mapToObj(this::describe).collect(joining("; ")))
        .append('\n');
    if (root.isEmpty()) {
      return "%sroot         none: no valid root, as no node is at distance %s from every fault\n%s"
          .formatted(text, network.k(), instead());
    }
    long chosen = root.getAsLong();
    text.append(
        """
    root         %s, by %s
    relocation   %s from the source %s
    valid roots  %s
    """
            .formatted(
                describe(chosen),
                selector.id(),
                stepsTo(chosen),
                network.point(source),
                Decimals.grouped(valid.count())));
    if (all) {
      listed()
          .forEach(
              label -> text.append("  " + describe(label) + ", " + stepsTo(label) + " away\n"));
    }
    return text.toString();
  }

  private String stepsTo(long label) {
    return Words.count(network.distance(source, label), "step");
  }

  private String describe(long label) {
    return network.point(label) + ", label " + label;
  }

  /** {@code all} adds the list {@code roots}. */
  public String json(boolean all) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("k", network.k());
    json.put("root", root.isEmpty() ? null : json(root.getAsLong()));
    json.put(
        "relocation_steps", root.isEmpty() ? null : network.distance(source, root.getAsLong()));
    json.put("valid_roots", valid.count());
    if (all) {
      json.put("roots", listed().mapToObj(this::json).toList());
    }
    if (root.isEmpty()) {
      cover()
          .filter(RootCover::complete)
          .ifPresent(
              cover -> json.put("covering_roots", cover.roots().stream().map(this::json).toList()));
    }
    return Pasteable.json(json) + "\n";
  }

  private Map<String, Long> json(long label) {
    return ImmutableMap.of(
        "x", network.point(label).x(), "y", network.point(label).y(), "label", label);
  }

  /** Each fault's boundary on the diamond, and the valid roots where they all meet. */
  public String svg() {
    try {
      return Svg.of(figure(false, Figures.COLUMN));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The same for any format; if {@code moved}, beside itself with its first fault at the origin.
   */
  @API(status = INTERNAL)
  public Sheet figure(boolean moved, double width) {
    return new BoundaryPicture(network, width).draw(source, faults, root, moved);
  }
}
