package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.figure.BoundaryPicture;
import org.gausscast.report.figure.Figures;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.Selector;
import org.gausscast.selection.ValidRoots;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Pinwheel;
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
  private final boolean prefersClosedForm;

  /** What {@code multi-root} would use where there is no valid root. */
  private record Cover(List<Long> roots, boolean isComplete, boolean isByClosedForm) {}

  /** All nodes are labels. */
  public Selection(Gaussian network, long source, long[] faults, Selector selector) {
    this((Arithmetic) network, source, faults, selector);
  }

  /** The same on either kind of dense network. */
  @API(status = STABLE, since = "0.2.0")
  public Selection(Arithmetic network, long source, long[] faults, Selector selector) {
    this(network, source, faults, selector, false);
  }

  /**
   * With {@code prefersClosedForm}, three faults with no valid root get the pair of {@link
   * ClosedFormCover}.
   */
  @API(status = STABLE, since = "0.4.0")
  public Selection(
      Arithmetic network,
      long source,
      long[] faults,
      Selector selector,
      boolean prefersClosedForm) {
    if (prefersClosedForm && network.diamond().isEmpty()) {
      throw new BadInputException(
          "--cover: 'closed-form' exists only on gaussian networks; use greedy");
    }
    this.prefersClosedForm = prefersClosedForm;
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

  /**
   * Empty with a valid root or a failed source, or if only a search could tell and the network is
   * too large to simulate.
   */
  private Optional<Cover> cover() {
    if (root.isPresent() || Longs.contains(faults, source)) {
      return Optional.empty();
    }
    Optional<Pinwheel> simulated = network.network();
    if ((prefersClosedForm || simulated.isEmpty())
        && network.diamond().isPresent()
        && faults.length <= ClosedFormCover.MOST_FAULTS) {
      return Optional.of(
          new Cover(ClosedFormCover.roots(network.diamond().get(), source, faults), true, true));
    }
    return simulated
        .map(
            topology ->
                RootCover.of(
                    topology,
                    (int) source,
                    Ints.toArray(Longs.asList(faults)),
                    new long[0],
                    MOST_ROOTS))
        .map(
            found ->
                new Cover(
                    Lists.transform(found.roots(), Integer::longValue), found.complete(), false));
  }

  private String instead() {
    Cover cover = cover().orElse(null);
    if (cover == null) {
      return Longs.contains(faults, source)
          ? "instead      several roots may serve; give a healthy --source to have them worked out\n"
          : "instead      several roots may serve, but k is too large to simulate, so they are not worked out\n";
    }
    String roots = cover.roots().stream().map(this::describe).collect(joining("; "));
    String reach =
        cover.isByClosedForm
            ? "together reach every healthy node, by the closed form"
            : cover.isComplete
                ? "together reach every node that is connected to the source"
                : "leaving some nodes unreached";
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
    cover()
        .filter(Cover::isComplete)
        .ifPresent(
            cover -> {
              json.put("covering_roots", cover.roots().stream().map(this::json).toList());
              json.put("cover", cover.isByClosedForm ? "closed-form" : "greedy");
            });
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
    return new BoundaryPicture(network, width)
        .draw(source, faults, root, cover().map(Cover::roots).orElse(List.of()), moved);
  }
}
