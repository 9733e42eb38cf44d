package org.gausscast.report.replay;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gausscast.kernel.Deadlock;
import org.gausscast.kernel.MessageKind;
import org.gausscast.metrics.Histogram;
import org.gausscast.metrics.Measures;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.report.replay.Tracer.Ending;
import org.gausscast.report.replay.Tracer.Hop;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/** What one protocol did with one broadcast, as far as a page or a figure shows it. */
public final class BroadcastTrace {
  /** Up to here every link and hop is drawn; beyond it, only unusual hops are. */
  public static final int MOST_DETAILED_LINKS = 4000;

  private static final int MOST_HOPS_IN_DETAIL = 40_000;
  private static final int MOST_UNUSUAL_HOPS = 8000;
  private static final byte SEVERAL = -1;

  /** A broadcast from {@code root}, or −1 if none was found. */
  record Round(int root, double start) {}

  public final String protocol;
  public final Measures measures;

  /** When each node first holds the payload; infinite if never. */
  public final float[] arrivals;

  public final List<Hop> hops = new ArrayList<>();
  final List<Round> rounds = new ArrayList<>();

  /** With several roots, the one round that reached each node, counted from 1; else 0 or less. */
  private final byte[] soleRounds;

  /** The load of each {@link Link}, in its busier direction. */
  final Map<Long, Double> loads = new HashMap<>();

  /** When payloads, and reports, left. */
  final Histogram sent = new Histogram(Measures.TICKS);

  final Histogram reported = new Histogram(Measures.TICKS);

  private final BitSet doomed = new BitSet();
  private final int source;
  private final boolean detailed;
  private double end;

  /** Of the whole trial. */
  @Nullable Deadlock deadlock;

  private long hopsLeftOut;

  public BroadcastTrace(ReplayedBroadcast playback, Contender contender) {
    Topology topology = playback.cell().topology();
    protocol = contender.name();
    detailed = isDetailed(topology);
    arrivals = new float[topology.nodes()];
    Arrays.fill(arrivals, Float.POSITIVE_INFINITY);
    source = playback.source();
    arrivals[source] = playback.hasBroadcast() ? 0 : Float.POSITIVE_INFINITY;
    Arrays.stream(playback.trial().faults().nodes()).forEach(doomed::set);
    soleRounds =
        new byte[contender.traits().roots() == ProtocolTraits.Roots.SEVERAL ? topology.nodes() : 0];
    measures = Tracer.trace(playback, contender, this::add, new RoundWatcher(), loads);
    if (deadlock != null) {
      // Next to nothing is then sent, and shading what is would pass it off as busy.
      loads.clear();
    }
  }

  public static boolean isDetailed(Topology topology) {
    return topology.links() <= MOST_DETAILED_LINKS && topology.nodes() <= MOST_DETAILED_LINKS;
  }

  /** When its last message arrived, or would have. */
  double end() {
    return end;
  }

  /** Whether a node never fails. */
  public boolean isHealthy(int node) {
    return !doomed.get(node);
  }

  boolean hasSeveralRoots() {
    return soleRounds.length > 0 && rounds.size() > 1;
  }

  /** When the source planned. Roots that it set going together count once. */
  List<Double> starts() {
    List<Double> all = Lists.transform(rounds, Round::start);
    return hasSeveralRoots() ? all.stream().distinct().toList() : all;
  }

  /** With several roots, the only round that reached a healthy node; otherwise negative. */
  int soleRound(int node) {
    return hasSeveralRoots() && node != source && isHealthy(node) ? soleRounds[node] - 1 : -1;
  }

  double busiestLoad() {
    return loads.values().stream().reduce(0.0, Math::max);
  }

  /** Such as "deadlock of 4 channels at time 1". */
  public Optional<String> deadlockNote(ReplayedBroadcast playback) {
    return Optional.ofNullable(deadlock)
        .map(
            found ->
                "deadlock of "
                    + Words.count(found.cycle().size(), "channel")
                    + (found.time() < playback.start()
                        ? " before it began"
                        : " at time "
                            + Decimals.plain(
                                Math.rint(100 * (found.time() - playback.start())) / 100)));
  }

  /** What a caption must say if there were too many hops to keep. */
  public Optional<String> omission() {
    return hopsLeftOut == 0
        ? Optional.empty()
        : Optional.of("the last " + Decimals.grouped(hopsLeftOut) + " hops are not drawn");
  }

  /** The payloads that have left before a time. */
  public long messagesBefore(double time) {
    return time >= end
        ? measures.messages()
        : sent.sorted().headMap(Measures.rounded(time)).values().stream()
            .mapToLong(Long::longValue)
            .sum();
  }

  private void add(Hop hop) {
    end = hop.arrival();
    (hop.kind() == MessageKind.REPORT ? reported : sent).add(Measures.rounded(hop.departure()));
    if (hop.outcome() == Ending.DELIVERED && hop.kind() != MessageKind.REPORT) {
      arrivals[hop.to()] = (float) hop.arrival();
    }
    if (!detailed && hop.kind() == MessageKind.PAYLOAD && hop.outcome() != Ending.LOST) {
      return;
    }
    if (hops.size() < (detailed ? MOST_HOPS_IN_DETAIL : MOST_UNUSUAL_HOPS)) {
      hops.add(hop);
    } else {
      hopsLeftOut++;
    }
  }

  private final class RoundWatcher implements Tracer.RoundListener {
    @Override
    public void began(int root, double time) {
      rounds.add(new Round(root, time));
    }

    @Override
    public void deadlocked(Deadlock found) {
      deadlock = found;
    }

    @Override
    public void reached(int node, long header) {
      int round = BuiltInProtocol.roundOf(header) + 1;
      if (soleRounds.length > 0) {
        boolean alone = soleRounds[node] == 0 || soleRounds[node] == round;
        soleRounds[node] = alone && round <= Byte.MAX_VALUE ? (byte) round : SEVERAL;
      }
    }
  }
}
