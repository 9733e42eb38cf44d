package org.gausscast.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.gausscast.topology.Directions;

/**
 * The rules of docs/routers.md written out plainly, for {@link PlainKernel}: one list of all that
 * waits, which is searched whenever anything changes.
 */
final class PlainRouters {
  /** Runs an action at a time, in a phase of that instant. */
  interface Agenda {
    void at(double time, int phase, long rank, Runnable action);
  }

  /**
   * What the kernel does when a message leaves. It runs {@code arrived} after the receiver has
   * answered, or when the message would have come.
   */
  interface Departure {
    void leave(long rank, long sequence, Runnable arrived);
  }

  /** A channel, or with {@code to} −1 a node's own input. */
  record Lane(int from, int to, int number, boolean isUnicast) {}

  /** A message, or a call of a node's own. */
  static final class Item {
    Lane lane;
    int direction;
    int layer;
    boolean crossed;
    long rank;
    Item cause;
    Departure departure;
    Runnable dropped;
    final Set<Object> awaited = new HashSet<>();
  }

  final MutableGraph<Lane> dependencies = GraphBuilder.directed().allowsSelfLoops(true).build();
  int channelsNeeded;

  /**
   * Of the first deadlock: when it formed, and the pairs of channels that its messages hold and
   * want.
   */
  double deadlockTime = Double.NaN;

  final Set<List<Lane>> stuckPairs = new HashSet<>();

  private final LinkModel links;
  private final Router router;
  private final Directions directions;
  private final Agenda agenda;
  private final DoubleSupplier clock;
  private final LongSupplier ranks;
  private final List<Item> waiting = new ArrayList<>();
  private final List<Item> outside = new ArrayList<>();
  private final List<Item> leaving = new ArrayList<>();

  /** Those whose credit has not yet come back. */
  private final SetMultimap<Lane, Item> slots = LinkedHashMultimap.create();

  private final Map<List<Integer>, Double> busyUntil = new HashMap<>();
  private long sequence;
  private boolean isChoiceDue;
  private Item answered;
  private Item ownCall;

  PlainRouters(
      LinkModel links,
      Directions directions,
      Agenda agenda,
      DoubleSupplier clock,
      LongSupplier ranks) {
    this.links = links;
    this.directions = directions;
    this.agenda = agenda;
    this.clock = clock;
    this.ranks = ranks;
    router = links.router().orElseThrow();
  }

  void beginOwnCall() {
    answered = null;
    ownCall = null;
  }

  /** Returns what makes the receiver's sends answers to this message. */
  Runnable offer(
      int from, int port, int to, boolean isUnicast, Departure departure, Runnable dropped) {
    Item item = new Item();
    item.departure = departure;
    item.dropped = dropped;
    item.direction = isUnicast ? directions.rankClimbing(from, port) : directions.rank(from, port);
    if (answered != null) {
      item.layer = answered.layer + (item.direction < answered.direction ? 1 : 0);
      item.crossed = answered.crossed && item.direction == answered.direction;
    }
    if (directions.wraps(from, port)) {
      item.layer += item.crossed ? 1 : 0;
      item.crossed = true;
    }
    int wanted = directions.hasRings() ? 2 * item.layer + (item.crossed ? 1 : 0) : item.layer;
    channelsNeeded = Math.max(channelsNeeded, wanted + 1);
    item.lane = new Lane(from, to, Math.min(wanted, router.channels() - 1), isUnicast);
    if (answered == null && ownCall == null) {
      ownCall = new Item();
      ownCall.lane = new Lane(from, -1, 0, isUnicast);
    }
    item.cause = answered != null ? answered : ownCall;
    item.cause.awaited.add(item);
    if (answered != null) {
      dependencies.putEdge(answered.lane, item.lane);
      join(item);
    } else {
      outside.add(item);
      admit();
    }
    return () -> answered = item;
  }

  private void join(Item item) {
    item.rank = ranks.getAsLong();
    waiting.add(item);
    chooseSoon();
  }

  private boolean hasSlot(Lane lane) {
    return slots.get(lane).size() < router.buffer();
  }

  private void admit() {
    for (Item item : List.copyOf(outside)) {
      if (slots.containsEntry(item.cause.lane, item.cause) || hasSlot(item.cause.lane)) {
        slots.put(item.cause.lane, item.cause);
        outside.remove(item);
        join(item);
      }
    }
  }

  private void chooseSoon() {
    if (!isChoiceDue) {
      isChoiceDue = true;
      agenda.at(clock.getAsDouble(), PlainKernel.CHOICE, 0, this::choose);
    }
  }

  private void choose() {
    isChoiceDue = false;
    double now = clock.getAsDouble();
    List<Item> chosen = new ArrayList<>();
    Set<Integer> portsHeld = new HashSet<>();
    Comparator<Item> byPriority =
        Comparator.comparing((Item item) -> router.transitFirst() && item.cause.lane.to < 0)
            .thenComparingLong(item -> item.rank);
    for (Item item : waiting.stream().sorted(byPriority).toList()) {
      List<Integer> link = List.of(item.lane.from, item.lane.to);
      List<Integer> port = List.of(item.lane.from);
      if (!hasSlot(item.lane)
          || busyUntil.getOrDefault(port, 0.0) > now
          || (links.singlePort() && !portsHeld.add(item.lane.from))
          || busyUntil.getOrDefault(link, 0.0) > now) {
        continue;
      }
      slots.put(item.lane, item);
      assertThat(slots.get(item.lane).size()).isLessThanOrEqualTo(router.buffer());
      busyUntil.put(link, TimeLaw.later(now, links.occupancy()));
      if (links.singlePort()) {
        busyUntil.put(port, TimeLaw.later(now, 1));
        agenda.at(busyUntil.get(port), PlainKernel.FREED, 0, this::chooseSoon);
      }
      chosen.add(item);
    }
    waiting.removeAll(new HashSet<>(chosen));
    chosen.stream().sorted(Comparator.comparingLong(item -> item.rank)).forEach(this::depart);
    lookForDeadlock();
  }

  private void depart(Item item) {
    item.awaited.addAll(List.of("arrival", "occupancy"));
    leaving.add(item);
    agenda.at(
        TimeLaw.later(clock.getAsDouble(), links.occupancy()),
        PlainKernel.FREED,
        ++sequence,
        () -> {
          leaving.remove(item);
          over(item.cause, item);
          over(item, "occupancy");
          chooseSoon();
        });
    item.departure.leave(item.rank, sequence, () -> over(item, "arrival"));
  }

  private void over(Item holder, Object reason) {
    if (holder.awaited.remove(reason) && holder.awaited.isEmpty()) {
      Runnable credit =
          () -> {
            slots.remove(holder.lane, holder);
            admit();
            chooseSoon();
          };
      if (router.creditDelay() == 0) {
        credit.run();
      } else {
        agenda.at(
            TimeLaw.later(clock.getAsDouble(), router.creditDelay()),
            PlainKernel.CREDIT,
            ++sequence,
            credit);
      }
    }
  }

  void fail(int node) {
    for (List<Item> items :
        links.hasBuffers() ? List.of(outside, waiting) : List.<List<Item>>of()) {
      List<Item> own = items.stream().filter(item -> item.lane.from == node).toList();
      items.removeAll(own);
      own.forEach(
          item -> {
            item.dropped.run();
            over(item.cause, item);
          });
    }
    leaving.stream()
        .filter(item -> links.hasBuffers() && item.lane.from == node)
        .forEach(item -> over(item.cause, item));
  }

  /**
   * A message is stuck if every slot of its channel is kept by a message that has a stuck answer.
   */
  private void lookForDeadlock() {
    Set<Item> stuck = new HashSet<>(Double.isNaN(deadlockTime) ? waiting : List.of());
    for (int size = -1; size != stuck.size(); ) {
      size = stuck.size();
      stuck.removeIf(
          item ->
              hasSlot(item.lane)
                  || slots.get(item.lane).stream()
                      .anyMatch(holder -> Collections.disjoint(stuck, holder.awaited)));
    }
    if (!stuck.isEmpty()) {
      deadlockTime = clock.getAsDouble();
      stuck.forEach(item -> stuckPairs.add(List.of(item.cause.lane, item.lane)));
    }
  }

  /** Holds the real kernel's account of the trial to this one. */
  void assertAgrees(ChannelUse use) {
    assertThat(use.channels()).isEqualTo(channelsNeeded);
    assertThat(use.hasCycle()).isEqualTo(Graphs.hasCycle(dependencies));
    assertThat(use.deadlock().map(Deadlock::time).orElse(Double.NaN))
        .isEqualTo(Double.valueOf(deadlockTime));
    if (use.deadlock().isPresent()) {
      Deadlock deadlock = use.deadlock().get();
      List<Lane> cycle =
          Lists.transform(
              deadlock.cycle(),
              held -> new Lane(held.from(), held.to(), held.channel(), deadlock.isOfPackets()));
      assertThat(cycle).hasSizeGreaterThan(1).doesNotHaveDuplicates();
      for (int i = 0; i < cycle.size(); i++) {
        assertThat(stuckPairs).contains(List.of(cycle.get(i), cycle.get((i + 1) % cycle.size())));
      }
    } else {
      assertThat(Iterables.concat(waiting, outside)).isEmpty();
    }
    assertThat(use.hasCycle() && use.channels() <= router.channels())
        .as("a cycle with enough channels")
        .isFalse();
  }
}
