package org.gausscast.report.replay;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.Deadlock;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Observer;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;
import org.gausscast.traffic.LoadedTrials;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns what the kernel shows into whole hops, in order of arrival. It holds only those in flight.
 */
public final class Tracer implements Observer {
  public enum Ending {
    DELIVERED,
    DUPLICATE,
    FAILED_NODE,
    FAILED_LINK,
    LOST
  }

  /** {@code arrival} is when the message came, or would have; it had {@code waited} to leave. */
  public record Hop(
      int from,
      int to,
      MessageKind kind,
      double waited,
      double departure,
      double arrival,
      Ending outcome) {
    boolean arrives() {
      return outcome == Ending.DELIVERED || outcome == Ending.DUPLICATE;
    }

    double halfTime() {
      return (departure + arrival) / 2;
    }
  }

  /** A hop whose ending is not yet known. */
  private record Sent(long order, double arrival, Fate fate, Function<Ending, Hop> hop) {}

  private static final Logger LOG = LoggerFactory.getLogger(Tracer.class);

  private final String protocol;
  private final Collector collector;
  private final Consumer<Hop> hops;
  private final RoundListener rounds;
  private final PriorityQueue<Sent> inFlight =
      new PriorityQueue<>(Comparator.comparingDouble(Sent::arrival).thenComparingLong(Sent::order));
  private long sentCount;
  private double wait;

  /** Hears of each round, and of a deadlock. */
  public interface RoundListener {
    void began(int root, double time);

    /** The payload comes to a node with this header. */
    default void reached(int node, long header) {}

    /** The trial deadlocked, at a time from its own start. */
    default void deadlocked(Deadlock deadlock) {}
  }

  private Tracer(String protocol, Collector collector, Consumer<Hop> hops, RoundListener rounds) {
    this.protocol = protocol;
    this.collector = collector;
    this.hops = hops;
    this.rounds = rounds;
  }

  /**
   * Runs a trial again on the event kernel, and returns its measures. {@code loads} gets the load
   * of each {@link Link}, in its busier direction.
   */
  @CanIgnoreReturnValue
  public static Measures trace(
      ReplayedBroadcast playback,
      Contender protocol,
      Consumer<Hop> hops,
      RoundListener rounds,
      Map<Long, Double> loads) {
    List<Tracer> tracers = new ArrayList<>();
    List<Measures> ended = new ArrayList<>();
    class Watcher implements LoadedTrials.Listener {
      @Override
      public void ended(int number, int from, double time, Outcome outcome) {
        if (number == playback.broadcast()) {
          ended.add(outcome.measures());
        }
      }

      @Override
      public Observer observer(int number, Collector collector) {
        if (number != playback.broadcast()) {
          return collector;
        }
        tracers.add(new Tracer(protocol.name(), collector, hops, rounds));
        return tracers.get(0);
      }

      @Override
      public void linkLoad(int from, int to, double load) {
        loads.merge(Link.of(from, to), load, Math::max);
      }

      @Override
      public void channelsUsed(ChannelUse use) {
        use.deadlock().ifPresent(rounds::deadlocked);
      }
    }
    new Simulation(playback.cell()).watch(playback.trial(), protocol, new Watcher());
    tracers.forEach(Tracer::passOnDropped);
    if (!playback.hasBroadcast()) {
      return new Measures(-1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }
    Measures measures = ended.get(0);
    String healthy = Words.count(measures.healthy(), "healthy node");
    String steps = Decimals.plain(measures.steps());
    LOG.info("{} reached {} of {} in {} steps", protocol.name(), measures.reach(), healthy, steps);
    return measures;
  }

  @Override
  public void begin(int source, Faults faults) {
    collector.begin(source, faults);
  }

  @Override
  public void sent(
      int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
    collector.sent(from, to, kind, departure, arrival, fate);
    double waited = wait;
    Function<Ending, Hop> hop =
        ending -> new Hop(from, to, kind, waited, departure, arrival, ending);
    inFlight.add(new Sent(sentCount++, arrival, fate, hop));
    wait = 0;
  }

  @Override
  public void queued(double time) {
    wait = time;
  }

  @Override
  public void payloadArrived(int node, double time, boolean first) {
    collector.payloadArrived(node, time, first);
    arrived(first ? Ending.DELIVERED : Ending.DUPLICATE);
  }

  @Override
  public void reportArrived(int node, double time) {
    arrived(Ending.DELIVERED);
  }

  /**
   * The kernel delivers in the same order as this queue, so the next survivor is the one that came.
   */
  private void arrived(Ending outcome) {
    passOnDropped();
    passOn(outcome);
  }

  private void passOnDropped() {
    while (!inFlight.isEmpty() && inFlight.element().fate != Fate.ARRIVES) {
      passOn(Ending.valueOf(inFlight.element().fate.name()));
    }
  }

  private void passOn(Ending outcome) {
    hops.accept(inFlight.remove().hop.apply(outcome));
  }

  @Override
  public void roundBegan(int root, double time) {
    collector.roundBegan(root, time);
    rounds.began(root, time);
  }

  @Override
  public void relocated(double duration) {
    collector.relocated(duration);
  }

  @Override
  public void channelsUsed(ChannelUse use) {
    collector.channelsUsed(use);
  }

  @Override
  public void narrated(double time, Supplier<String> sentence) {
    LOG.atDebug().log(
        () -> protocol + " at " + Decimals.plain(Measures.rounded(time)) + ": " + sentence.get());
  }

  @Override
  public void headerArrived(int node, long header) {
    rounds.reached(node, header);
  }
}
