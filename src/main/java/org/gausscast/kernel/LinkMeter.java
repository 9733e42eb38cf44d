package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.topology.Topology;

/** Measures what is asked of each link and single port from one time until another. */
@API(status = INTERNAL)
public final class LinkMeter {
  private final LinkState state;
  private final long[] messages;
  private final double[] portTimes;

  /** Only with a single port, where a wait does not tell how many are ahead. */
  private final Map<Integer, ArrayDeque<Double>> departures = new HashMap<>();

  private final double occupancy;
  private final double from;
  private double until;
  private double longestWait;
  private int longestLine;

  LinkMeter(LinkState state, Topology topology, LinkModel links, double from, double until) {
    this.state = state;
    this.from = from;
    this.until = until;
    occupancy = links.occupancy();
    messages = new long[Math.toIntExact(LinkState.arcs(topology))];
    portTimes = new double[links.singlePort() ? topology.nodes() : 0];
  }

  public void stopAt(double time) {
    until = time;
  }

  void queued(int arc, double now, double departure) {
    if (now >= from && now < until) {
      messages[arc]++;
      if (departure - now > longestWait) {
        longestWait = departure - now;
      }
    }
  }

  /** The message holds its node's port for so long, its wait for the link included. */
  void queuedAtPort(int node, int arc, double now, double departure, double held) {
    ArrayDeque<Double> line = departures.computeIfAbsent(arc, unused -> new ArrayDeque<>());
    line.add(departure);
    while (!line.isEmpty() && line.element() <= now) {
      line.remove();
    }
    if (now >= from && now < until) {
      portTimes[node] += held;
      longestLine = Math.max(longestLine, line.size());
    }
  }

  /** The time for which the messages handed to one direction of a link hold it. */
  public double linkTime(int node, int port) {
    return (double) messages[state.arc(node, port)] * occupancy;
  }

  /** The same for a node's single port; 0 if it sends on all at once. */
  public double portTime(int node) {
    return portTimes.length == 0 ? 0 : portTimes[node];
  }

  /** The most messages that waited for one link at once, as any of them joined the queue. */
  public int longestQueue() {
    return portTimes.length > 0 || occupancy == 0
        ? longestLine
        : (int) Math.ceil(longestWait / occupancy - 1e-6);
  }
}
