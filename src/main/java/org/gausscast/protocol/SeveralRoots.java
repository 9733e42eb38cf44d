package org.gausscast.protocol;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/**
 * {@code multi-root}: with no valid root, several roots cover each other's gaps.
 *
 * @param usesClosedForm whether up to three faults are met by the closed form, with no search
 */
record SeveralRoots(Topology topology, RootFinder finder, int maxRoots, boolean usesClosedForm)
    implements Planner {
  private static final String CLOSED_FORM = "closed-form";
  static final Option.Choice COVER =
      new Option.Choice("cover", "greedy", List.of("greedy", CLOSED_FORM));

  static boolean usesClosedForm(Options options) {
    return CLOSED_FORM.equals(options.values().get(COVER.key()));
  }

  static Planner of(Topology topology, Options options) {
    boolean usesClosedForm = usesClosedForm(options);
    checkArgument(
        !usesClosedForm || RootCover.closedFormOf(topology).isPresent(),
        "'cover: closed-form' exists only on G_k with the pinwheel, not on %s; use 'greedy'",
        topology.title());
    return new SeveralRoots(
        topology,
        BuiltInProtocol.rootFinder(topology, options),
        ProtocolTraits.maxRoots(options),
        usesClosedForm);
  }

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    // Once a link has failed, finding a valid root takes a search too.
    Optional<RootCover> early =
        links.length > 0 ? byClosedForm(source, nodes, links) : Optional.empty();
    return early
        .map(
            cover -> plans(cover, cover.roots().size() == 1 ? RootSearch.FOUND : RootSearch.FAILED))
        .orElseGet(() -> new Rerooting(topology, finder, this::cover).plan(source, nodes, links));
  }

  private Optional<RootCover> byClosedForm(int source, int[] nodes, long[] links) {
    return usesClosedForm
        ? RootCover.byClosedForm(topology, source, nodes, links, maxRoots)
        : Optional.empty();
  }

  private List<Plan> cover(int source, int[] nodes, long[] links) {
    RootCover cover =
        byClosedForm(source, nodes, links)
            .orElseGet(() -> RootCover.of(topology, source, nodes, links, maxRoots));
    boolean tooFew = !cover.complete() && cover.roots().size() == maxRoots;
    return plans(cover, tooFew ? RootSearch.TOO_FEW : RootSearch.FAILED);
  }

  private List<Plan> plans(RootCover cover, RootSearch search) {
    return cover.roots().stream().map(root -> Plan.along(topology.tree(root), search)).toList();
  }

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
