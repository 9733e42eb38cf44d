package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.CountingObserver;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.RootSearch;
import org.gausscast.topology.Link;

/** Counts what the kernel shows it. No measure comes from a formula. */
public final class Collector implements CountingObserver {
  private final int nodes;
  private final Set<Long> repairLinks = new HashSet<>();
  private int[] failingLater = new int[0];
  private int root;
  private RootSearch rootSearch = RootSearch.NOT_MADE;
  private int healthy;
  private int reach;
  private double steps;
  private double relocationSteps;
  private final List<Integer> roots = new ArrayList<>();
  private Optional<ChannelUse> channels = Optional.empty();
  private long messages;
  private long duplicates;
  private long controlMessages;

  /** For a network of this many nodes. */
  public Collector(int nodes) {
    this.nodes = nodes;
  }

  @Override
  public void begin(int source, Faults faults) {
    int[] late = new int[faults.nodes().length];
    int count = 0;
    for (int i = 0; i < late.length; i++) {
      if (faults.get(i).time() > 0) {
        late[count++] = faults.nodes()[i];
      }
    }
    failingLater = Arrays.copyOf(late, count);
    Arrays.sort(failingLater);
    repairLinks.clear();
    root = source;
    rootSearch = RootSearch.NOT_MADE;
    healthy = nodes - late.length;
    reach = 1;
    steps = 0;
    relocationSteps = 0;
    roots.clear();
    channels = Optional.empty();
    messages = 0;
    duplicates = 0;
    controlMessages = 0;
  }

  @Override
  public void sent(
      int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
    if (kind == MessageKind.REPORT) {
      controlMessages++;
      return;
    }
    messages++;
    if (kind == MessageKind.REPAIR) {
      repairLinks.add(Link.of(from, to));
    }
  }

  @Override
  public void payloadArrived(int node, double time, boolean first) {
    if (!first) {
      duplicates++;
    } else if (failingLater.length == 0 || Arrays.binarySearch(failingLater, node) < 0) {
      reach++;
      steps = time;
    }
  }

  @Override
  public void roundBegan(int root, double time) {
    this.root = root;
    roots.add(root);
  }

  @Override
  public void relocated(double duration) {
    relocationSteps += duration;
  }

  /** The trial so far. */
  public Measures measures() {
    return new Measures(
        root,
        healthy,
        reach,
        steps,
        relocationSteps,
        Math.max(1, roots.size()),
        messages,
        duplicates,
        controlMessages,
        repairLinks.size());
  }

  /** Notes the search, of which the last counts. */
  @API(status = INTERNAL)
  @Override
  public void rootSought(RootSearch result) {
    rootSearch = result;
  }

  /** Notes what the broadcast did with the routers. */
  @API(status = INTERNAL)
  @Override
  public void channelsUsed(ChannelUse use) {
    channels = Optional.of(use);
  }

  /** All that is known of the trial so far. */
  @API(status = INTERNAL)
  public Outcome outcome() {
    return new Outcome(measures(), rootSearch, List.copyOf(roots), channels);
  }

  /** Counts payloads that were not shown one by one. */
  @API(status = INTERNAL)
  @Override
  public void payloadsSent(int count) {
    messages += count;
  }

  /** Counts arrivals that were not shown one by one. */
  @API(status = INTERNAL)
  @Override
  public void payloadsArrived(int firsts, int repeats, double time) {
    reach += firsts;
    duplicates += repeats;
    steps = firsts > 0 ? time : steps;
  }
}
