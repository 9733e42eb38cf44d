package org.gausscast.traffic;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.ConcurrentBroadcasts;
import org.gausscast.kernel.Kernel;
import org.gausscast.kernel.LinkMeter;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Observer;
import org.gausscast.kernel.Protocol;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Offer;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.metrics.TrialLoad.Steadiness;
import org.gausscast.protocol.Setting;
import org.gausscast.text.Cancellation;
import org.gausscast.topology.Topology;

/** Runs one protocol's trials under traffic, one after another, on one thread. */
public final class LoadedTrials {
  /** Hears of the measured broadcasts, which are numbered from 0 as they start. */
  public interface Listener {
    /** They may end in any order. */
    void ended(int broadcast, int source, double start, Outcome outcome);

    /** What watches a broadcast; it must pass everything on to {@code collector}. */
    default Observer observer(int broadcast, Collector collector) {
      return collector;
    }

    /** After the trial, the load on each direction of each link. */
    default void linkLoad(int from, int to, double load) {}

    /** After a trial on routers. */
    default void channelsUsed(ChannelUse use) {}
  }

  /**
   * A wait this many times what chance brings to a full queue leaves no doubt, and saves the heap.
   */
  private static final double SWAMPED = 10;

  private record Instance(Protocol protocol, Collector collector) {}

  private final Kernel kernel;
  private final Setting setting;
  private final Supplier<Protocol> protocols;
  private final Deque<Instance> idle = new ArrayDeque<>();
  private final Routes routes;

  public LoadedTrials(Kernel kernel, Setting setting, Supplier<Protocol> protocols) {
    this.kernel = kernel;
    this.setting = setting;
    this.protocols = protocols;
    routes = new Routes(setting.topology());
  }

  /**
   * {@code seed} draws the arrivals, delays and losses: the trial's own, or another to repeat it.
   */
  public TrialLoad run(Trial trial, Traffic traffic, long seed, Listener listener) {
    return new Run(trial, traffic, 0, seed, listener).toTheEnd();
  }

  /**
   * Offers traffic from the time {@code start} until its window ends, and stops there.
   *
   * @param stopsIfSwamped whether to stop as soon as a queue is far longer than chance explains
   */
  public Strain strain(
      Trial trial, Traffic traffic, double start, long seed, boolean stopsIfSwamped) {
    Listener deaf = (broadcast, source, began, outcome) -> {};
    return new Run(trial, traffic, start, seed, deaf).toTheWindowsEnd(stopsIfSwamped);
  }

  private final class Run {
    private final Trial trial;
    private final Traffic traffic;
    private final long seed;
    private final Listener listener;
    private final ConcurrentBroadcasts network;
    private final LinkMeter meter;

    /** When its streams begin. */
    private final double origin;

    private final int[] sources;

    /** A batch's window closes when its last broadcast ends. */
    private double windowEnd;

    private long started;
    private int measured;
    private int unfinished;
    private long successesInWindow;
    private long endsInWindow;
    private boolean isSwamped;
    private double lastEnd;

    Run(Trial trial, Traffic traffic, double origin, long seed, Listener listener) {
      this.origin = origin;
      this.trial = trial;
      this.traffic = traffic;
      this.seed = seed;
      this.listener = listener;
      network = kernel.concurrent(trial.source(), trial.faults(), seed);
      BitSet failing = new BitSet();
      Arrays.stream(trial.faults().nodes()).forEach(failing::set);
      sources =
          IntStream.range(0, setting.topology().nodes())
              .filter(node -> !failing.get(node))
              .toArray();
      windowEnd =
          traffic.isBatch() ? Double.POSITIVE_INFINITY : traffic.warmUp() + traffic.duration();
      meter = network.meter(traffic.warmUp(), windowEnd);
    }

    TrialLoad toTheEnd() {
      Optional<Unicast> unicast = begin();
      // A batch's own queues must count as early ones.
      QueueGrowth growth = watch(traffic.isBatch() ? traffic.warmUp() : 0, wait -> {});
      network.run();
      return load(growth, unicast);
    }

    Strain toTheWindowsEnd(boolean stopsIfSwamped) {
      Optional<Unicast> unicast = begin();
      QueueGrowth growth =
          watch(
              origin,
              wait -> {
                if (stopsIfSwamped && wait > SWAMPED) {
                  isSwamped = true;
                  network.stop();
                }
              });
      network.at(windowEnd, network::stop);
      network.run();
      Optional<ChannelUse> channels = network.channelUse();
      boolean isDeadlocked = channels.flatMap(ChannelUse::deadlock).isPresent();
      return new Strain(
          isSwamped || isDeadlocked || growth.isPastCapacity(),
          isSwamped ? Double.NaN : (double) endsInWindow / measured,
          isSwamped ? Double.NaN : unicast.map(Unicast::shareEnded).orElse(Double.NaN),
          channels.map(ChannelUse::channels).orElse(0),
          channels.filter(ChannelUse::hasCycle).isPresent(),
          isDeadlocked);
    }

    private QueueGrowth watch(double from, DoubleConsumer watcher) {
      double span = traffic.warmUp() + traffic.duration() - from;
      return new QueueGrowth(network, setting, from, span, watcher);
    }

    private Optional<Unicast> begin() {
      RandomGenerator random = new TrialRandom().restart(seed, Purpose.BROADCASTS);
      if (traffic.isBatch()) {
        network.at(traffic.warmUp(), () -> startBatch(random));
      }
      new Arrivals(
              network, Ints.asList(sources), traffic.rate(), random, this::keepsComing, this::start)
          .begin(origin);
      return traffic.unicast() > 0 ? Optional.of(startPackets()) : Optional.empty();
    }

    private Unicast startPackets() {
      Unicast unicast = new Unicast(routes, traffic, this::isInWindow, seed);
      IntFunction<Node> nodes = network.background(unicast, unicast.dropWatcher());
      RandomGenerator random = new TrialRandom().restart(seed, Purpose.UNICAST);
      IntUnaryOperator destinations =
          traffic
              .pattern()
              .destinations(
                  setting.topology(),
                  trial.source(),
                  traffic.hotspotShare(),
                  new TrialRandom().restart(trial.seed(), Purpose.PATTERN),
                  random);
      new Arrivals(
              network,
              Ints.asList(sources),
              traffic.unicast(),
              random,
              this::keepsComing,
              (time, source) -> unicast.send(nodes.apply(source), destinations.applyAsInt(source)))
          .begin(origin);
      return unicast;
    }

    private boolean isInWindow(double time) {
      return time >= traffic.warmUp() && time < windowEnd;
    }

    /** Packets go on for a whole duration after a batch too, to show whether they saturate. */
    private boolean keepsComing(double time) {
      Cancellation.check();
      return time < traffic.lastArrival()
          && (time < Math.max(windowEnd, traffic.warmUp() + traffic.duration()) || unfinished > 0);
    }

    private void startBatch(RandomGenerator random) {
      int[] chosen = sources.clone();
      int count =
          traffic.sources() == Traffic.ALL
              ? chosen.length
              : Math.min(chosen.length, traffic.sources());
      for (int i = 0; i < count && count < chosen.length; i++) {
        Collections.swap(Ints.asList(chosen), i, i + random.nextInt(chosen.length - i));
      }
      Arrays.sort(chosen, 0, count);
      // One more, so that a broadcast that ends at once does not end the batch.
      unfinished++;
      Arrays.stream(chosen, 0, count).forEach(source -> start(traffic.warmUp(), source));
      finishOne(traffic.warmUp());
    }

    private void start(double time, int source) {
      Instance instance =
          idle.isEmpty()
              ? new Instance(protocols.get(), new Collector(setting.topology().nodes()))
              : idle.pop();
      int number = isInWindow(time) ? measured++ : -1;
      unfinished += number < 0 ? 0 : 1;
      network.start(
          instance.protocol,
          source,
          TrialRandom.seedOf(seed, started++),
          number < 0 ? instance.collector : listener.observer(number, instance.collector),
          end -> {
            Cancellation.check();
            Outcome outcome = instance.collector.outcome();
            idle.push(instance);
            endsInWindow += isInWindow(end) ? 1 : 0;
            successesInWindow += outcome.measures().success() && isInWindow(end) ? 1 : 0;
            if (number >= 0) {
              listener.ended(number, source, time, outcome);
              finishOne(end);
            }
          });
    }

    private void finishOne(double end) {
      lastEnd = Math.max(lastEnd, Double.isFinite(end) ? end : network.lastMovement());
      if (--unfinished == 0
          && traffic.isBatch()) { // The last message may hold its link for longer than it takes to
        // arrive.
        LinkModel links = setting.links();
        windowEnd = lastEnd + Math.max(0, links.holdingTime() - links.delay().quantile(1e-9));
        meter.stopAt(windowEnd);
      }
    }

    private TrialLoad load(QueueGrowth growth, Optional<Unicast> unicast) {
      Topology topology = setting.topology();
      double window = Math.max(1.0 / Measures.TICKS, windowEnd - traffic.warmUp());
      double busiestLink = 0;
      double busiestPort = 0;
      for (int node = 0; node < topology.nodes(); node++) {
        for (int port = 0; port < topology.degree(node); port++) {
          listener.linkLoad(
              node, topology.neighbour(node, port), meter.linkTime(node, port) / window);
          busiestLink = Math.max(busiestLink, meter.linkTime(node, port) / window);
        }

        busiestPort = Math.max(busiestPort, meter.portTime(node) / window);
      }
      Optional<ChannelUse> channels = network.channelUse();
      channels.ifPresent(listener::channelsUsed);
      // A window of only a few hops is over before any wait in it can be long.
      boolean outlasts =
          !traffic.isBatch()
              && network.longestWaitOutside()
                  > Math.max(traffic.lastArrival(), SWAMPED * growth.chance);
      Steadiness steadiness =
          outlasts || channels.flatMap(ChannelUse::deadlock).isPresent()
              ? Steadiness.SATURATED
              : growth.verdict(Math.max(busiestLink, busiestPort), traffic.duration());
      // A batch fills its links for as long as it lasts, and ends: only packets can saturate.
      boolean isFinite =
          traffic.isBatch() && (unicast.isEmpty() || steadiness == Steadiness.UNDECIDED);
      return new TrialLoad(
          traffic.isBatch()
              ? new Offer(Double.NaN, Double.NaN, traffic.warmUp(), Double.NaN)
              : new Offer(traffic.rate(), traffic.load(), traffic.warmUp(), traffic.duration()),
          traffic.isBatch() || traffic.rate() > 0
              ? (double) successesInWindow / window
              : Double.NaN,
          busiestLink,
          meter.longestQueue(),
          isFinite ? Steadiness.STEADY : steadiness,
          unicast.map(packets -> packets.packets(window * sources.length)),
          channels);
    }
  }
}
