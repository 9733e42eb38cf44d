package org.gausscast.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transport for links with buffers or channels, by the rules of docs/routers.md. At one instant
 * nodes fail, messages arrive, links and ports are freed and credits come back; then the arbiters
 * choose.
 */
final class Routers implements Transport, MessageSource {
  private final Kernel kernel;
  private final Router router;
  private final LinkState links;
  private final double occupancy;
  private final boolean hasSinglePort;

  /**
   * Whether the links' own queues are kept too, for the meter: with no bound they are the truth,
   * and they alone can tell how long a single port is held.
   */
  private final boolean metersAsIfUnbounded;

  /**
   * NaN if the delay is random. Messages in flight are then in the kernel's queue, by their ids.
   */
  private final double fixedDelay;

  private final DelayLine<Integer> failingNodes = new DelayLine<>();

  // Each entry is the first of a chain of the messages that left at one instant.
  private final DelayLine<Message> inFlight = new DelayLine<>();
  private final DelayLine<Message> leaving = new DelayLine<>();

  private final DelayLine<Arbiter> busyPorts = new DelayLine<>();
  private final DelayLine<Buffer> credits = new DelayLine<>();
  private final MessagePool pool = new MessagePool();
  private final MessageQueue.Receiver byId = (time, id, unused) -> arrive(pool.get((int) id));
  private final List<Arbiter> awake = new ArrayList<>();
  private final Departures departures = new Departures();

  /** For each node, that of its broadcasts and then that of its packets. */
  private final @Nullable OwnInput[] inputs;

  private Channels channels;
  private Optional<Deadlock> deadlock = Optional.empty();

  /** When anything last happened in them. */
  double now;

  /** Of all that have entered. */
  double longestWaitOutside;

  /** When a link that is taken now is free again. */
  private double linkFreeAt;

  /** What {@link #nextArrival} last gave. */
  private double next;

  /** The message that the acting node is answering; null in a call of its own. */
  private @Nullable Message answered;

  /** That call, once it has sent anything. */
  private @Nullable Occupant ownCall;

  private boolean ownCallHasSlot;

  Routers(Kernel kernel, Router router) {
    this.kernel = kernel;
    this.router = router;
    links = kernel.linkState;
    occupancy = kernel.links.occupancy();
    hasSinglePort = kernel.links.singlePort();
    metersAsIfUnbounded = hasSinglePort || !kernel.links.hasBuffers();
    fixedDelay =
        kernel.links.delay() instanceof TimeLaw.Constant constant ? constant.value() : Double.NaN;
    inputs = new OwnInput[2 * kernel.topology.nodes()];
    channels = new Channels(kernel, router, 0);
  }

  void reset(int source, Faults faults) {
    Stream.of(failingNodes, inFlight, leaving, busyPorts, credits).forEach(DelayLine::clear);
    awake.clear();
    departures.clear();
    pool.clear();
    Arrays.fill(inputs, null);
    channels = new Channels(kernel, router, source);
    deadlock = Optional.empty();
    now = Double.NaN;
    longestWaitOutside = 0;
    if (kernel.links.hasBuffers()) {
      faults.toList().stream()
          .filter(fault -> fault.isNode() && fault.time() > 0)
          .sorted(Comparator.comparingDouble(Fault::time))
          .forEach(fault -> failingNodes.add(fault.time(), fault.node()));
    }
  }

  @Override
  public void beginOwnCall() {
    answered = null;
    ownCall = null;
  }

  @Override
  public void offer(Broadcast broadcast, int port, int to, long header, MessageKind kind) {
    Message cause = answered;
    Wire wire = channels.wire(broadcast.acting, port, to);
    int rank = broadcast.isUnicast ? wire.rankClimbing : wire.rank;
    int state = Channels.state(cause, wire, rank);
    Channel channel = channels.channel(wire, state, broadcast.isUnicast);
    advanceTo(broadcast.now);
    broadcast.pending++;
    Message message = pool.take(broadcast, channel);
    message.header = header;
    message.kind = kind;
    message.state = state;
    message.rank = rank;
    message.offered = now;
    message.isLost = links.drawLoss();
    if (Double.isNaN(fixedDelay)) {
      message.delay = links.drawDelay();
    }
    if (cause == null) {
      offerOwn(message);
      return;
    }

    channels.depend(cause.channel, channel);
    message.cause = cause;
    cause.holds++;
    join(message, router.transitFirst());
  }

  private void offerOwn(Message message) {
    OwnInput input = input(message.broadcast.acting, message.broadcast.isUnicast);
    if (ownCall == null) {
      ownCall = input.new Call();
      ownCallHasSlot = input.credits > 0;
      input.credits -= ownCallHasSlot ? 1 : 0;
    }
    message.cause = ownCall;
    ownCall.holds++;
    if (ownCallHasSlot) {
      join(message, false);
    } else {
      input.outside.add(message);
    }
  }

  private OwnInput input(int node, boolean isUnicast) {
    int place = 2 * node + (isUnicast ? 1 : 0);
    OwnInput input = inputs[place];
    if (input == null) {
      input = new OwnInput(router.buffer());
      inputs[place] = input;
    }
    return input;
  }

  /** A message in the router starts to wait for its link. */
  private void join(Message message, boolean goesFirst) {
    Channel channel = message.channel;
    Wire wire = channel.wire;
    Arbiter arbiter = wire.arbiter;
    message.order = kernel.clock.nextOrder();
    if (metersAsIfUnbounded) {
      links.depart(wire.from, wire.port, now);
    } else {
      links.countOffer(wire.arc, now);
    }
    if (arbiter.freeAt <= now
        && !arbiter.hasQueue()
        && channel.credits > 0
        && wire.freeAt <= now
        && goesFirst == router.transitFirst()) {
      // Nothing that comes later at this instant could be chosen before it.
      grant(message);
      departures.addPrompt(message);
      return;
    }
    if (channel.first == null) {
      arbiter.want(channel);
    }
    if (goesFirst) {
      channel.addInTransit(message);
    } else {
      channel.addLast(message);
    }
    wire.waiting++;
    if (arbiter.freeAt <= now) {
      wake(arbiter);
    } else {
      links.countWaiting(wire.waiting, now);
    }
  }

  private void wake(Arbiter arbiter) {
    if (!arbiter.isAwake) {
      arbiter.isAwake = true;
      awake.add(arbiter);
    }
  }

  @Override
  public double nextArrival() {
    double arrival = Double.isNaN(fixedDelay) ? kernel.queue.nextArrival() : inFlight.nextTime();
    next =
        awake.isEmpty() && departures.isEmpty()
            ? failingNodes.before(busyPorts.before(credits.before(leaving.before(arrival))))
            : now;
    return next;
  }

  private void advanceTo(double time) {
    if (time != now) {
      now = time;
      linkFreeAt = TimeLaw.later(time, occupancy);
    }
  }

  /** Each message knows its own broadcast, so the receiver plays no part. */
  @Override
  public void deliverNext(MessageQueue.Receiver unused) {
    advanceTo(next);
    while (failingNodes.nextTime() <= now) {
      fail(failingNodes.remove());
    }
    while (inFlight.nextTime() <= now) {
      for (Message message = inFlight.remove(); message != null; ) {
        Message behind = message.next;
        arrive(message);
        message = behind;
      }
    }
    while (Double.isNaN(fixedDelay) && kernel.queue.nextArrival() <= now) {
      kernel.queue.deliverNext(byId);
    }
    while (leaving.nextTime() <= now) {
      for (Message message = leaving.remove(); message != null; ) {
        Message behind = message.next;
        finishLeaving(message);
        message = behind;
      }
    }
    while (busyPorts.nextTime() <= now) {
      wake(busyPorts.remove());
    }
    while (credits.nextTime() <= now) {
      credit(credits.remove());
    }
    for (int i = 0; i < awake.size(); i++) {
      serve(awake.get(i));
    }
    awake.clear();
    if (!departures.isEmpty()) {
      depart(departures.removeInOrder());
    }
  }

  private void arrive(Message message) {
    if (message.arrives) {
      Wire wire = message.channel.wire;
      answered = message;
      message.broadcast.deliver(
          now, Broadcast.ends(wire.from, wire.to, message.kind), message.header);
      message.broadcast.settle();
    }
    release(message);
  }

  private void finishLeaving(Message message) {
    Arbiter arbiter = message.channel.wire.arbiter;
    if (arbiter.hasQueue()) {
      wake(arbiter);
    }
    releaseCause(message);
    release(message);
  }

  private void releaseCause(Message message) {
    Occupant cause = message.cause;
    message.cause = null;
    if (cause != null) {
      release(cause);
    }
  }

  private void release(Occupant occupant) {
    if (--occupant.holds > 0) {
      return;
    }
    if (router.creditDelay() > 0) {
      credits.add(TimeLaw.later(now, router.creditDelay()), occupant.buffer());
    } else {
      credit(occupant.buffer());
    }
    if (occupant instanceof Message message) {
      pool.free(message);
    }
  }

  private void credit(Buffer buffer) {
    buffer.credits++;
    if (buffer instanceof Channel channel && channel.first != null) {
      wake(channel.wire.arbiter);
    } else if (buffer instanceof OwnInput input && !input.outside.isEmpty()) {
      input.credits--;
      longestWaitOutside = Math.max(longestWaitOutside, now - input.outside.element().offered);
      Occupant call = input.outside.element().cause;
      while (!input.outside.isEmpty() && input.outside.element().cause == call) {
        join(input.outside.remove(), false);
      }
    }
  }

  private void serve(Arbiter arbiter) {
    arbiter.isAwake = false;
    while (arbiter.freeAt <= now) {
      Channel channel = arbiter.choose();
      // A single port waits for the link of its oldest message.
      if (channel == null || channel.wire.freeAt > now) {
        break;
      }
      channel.wire.waiting--;
      Message message = arbiter.take(channel);
      grant(message);
      departures.add(message);
    }
    if (arbiter.hasQueue()) {
      links.countWaiting(arbiter.longestQueue(), now);
    }
  }

  /** A message gets its slot, its link and any single port. */
  private void grant(Message message) {
    Wire wire = message.channel.wire;
    message.channel.credits--;
    wire.freeAt = linkFreeAt;
    if (hasSinglePort) {
      wire.arbiter.freeAt = TimeLaw.later(now, 1);
      busyPorts.add(wire.arbiter.freeAt, wire.arbiter);
    }
  }

  private void depart(Message first) {
    double fixedArrival = fixedDelay == occupancy ? linkFreeAt : TimeLaw.later(now, fixedDelay);
    leaving.add(linkFreeAt, first);
    if (!Double.isNaN(fixedDelay)) {
      inFlight.add(fixedArrival, first);
    }
    for (Message message = first; message != null; message = message.next) {
      Wire wire = message.channel.wire;
      double arrival = fixedArrival;
      if (Double.isNaN(fixedDelay)) {
        arrival = now + message.delay;
        kernel.queue.add(arrival, message.id, 0);
      }
      // It keeps its slot until it has both arrived and finished leaving.
      message.holds = 2;
      message.arrives =
          message.broadcast.transmit(
              wire.from,
              wire.to,
              message.kind,
              message.offered,
              now,
              arrival,
              message.isLost,
              message.order);
      if (!message.arrives) {
        message.broadcast.settle();
      }
    }
  }

  /** A node drops all that waits in it. That may end a deadlock, so one is looked for first. */
  private void fail(int node) {
    List<Channel> own = channels.from(node, kernel.topology.degree(node));
    if (own.stream().anyMatch(channel -> channel.first != null)) {
      findDeadlock();
    }
    for (boolean isUnicast : List.of(false, true)) {
      Queue<Message> outside = input(node, isUnicast).outside;
      while (!outside.isEmpty()) {
        drop(outside.remove());
      }
    }
    for (Channel channel : own) {
      while (channel.first != null) {
        Message message = channel.wire.arbiter.take(channel);
        releaseCause(message);
        drop(message);
      }
    }
    leaving.forEach(
        first ->
            Message.chain(first)
                .filter(message -> message.channel.wire.from == node)
                .forEach(this::releaseCause));
  }

  private void drop(Message message) {
    message.broadcast.busyUntil = Math.max(message.broadcast.busyUntil, now);
    message.broadcast.settle();
    pool.free(message);
  }

  private void findDeadlock() {
    deadlock = deadlock.or(() -> new DeadlockSearch(router.buffer()).among(channels.waiting()));
  }

  ChannelUse use() {
    findDeadlock();
    return new ChannelUse(channels.needed(), channels.haveCycle(), deadlock);
  }

  /** As {@link LinkState#waits}, were no link to lack a slot. */
  List<DoubleSummaryStatistics> waits(double time) {
    return metersAsIfUnbounded
        ? links.waits(time)
        : List.of(
            channels
                .wires()
                .mapToDouble(
                    wire ->
                        wire == null
                            ? 0
                            : Math.max(0, wire.freeAt - time) + wire.waiting * occupancy)
                .summaryStatistics());
  }

  DoubleStream waitsOutside(double time) {
    return Arrays.stream(inputs)
        .filter(input -> input != null && !input.outside.isEmpty())
        .mapToDouble(input -> time - input.outside.element().offered);
  }
}
