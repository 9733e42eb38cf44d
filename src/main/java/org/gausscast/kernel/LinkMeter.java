package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Measures what is asked of each link and single port from one time until another. */
@API(status = INTERNAL)
public final class LinkMeter {
  /** The departures that one link's messages wait for, in order. A deque would box each. */
  private static final class Line {
    private double[] departures = new double[2];
    private int first;
    private int end;

    /** Adds one, and returns how many then wait. */
    int join(double now, double departure) {
      if (end == departures.length) {
        departures = Arrays.copyOfRange(departures, first, first + Math.max(8, 2 * (end - first)));
        end -= first;
        first = 0;
      }
      departures[end++] = departure;
      while (first < end && departures[first] <= now) {
        first++;
      }
      return end - first;
    }
  }

  private final LinkState state;
  private final long[] messages;
  private final double[] portTimes;

  /** For each link, only with a single port, where a wait does not tell how many are ahead. */
  private final @Nullable Line[] lines;

  private final double occupancy;
  private final double from;
  private double until;
  private double longestWait;
  private int longestLine;

  /** With buffers, which tell how many wait; −1 without. */
  private int mostWaiting;

  LinkMeter(LinkState state, Topology topology, LinkModel links, double from, double until) {
    this.state = state;
    this.from = from;
    this.until = until;
    occupancy = links.occupancy();
    mostWaiting = links.hasBuffers() ? 0 : -1;
    messages = new long[Math.toIntExact(LinkState.arcs(topology))];
    portTimes = new double[links.singlePort() ? topology.nodes() : 0];
    lines = new Line[links.singlePort() ? messages.length : 0];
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
    if (now >= until) {
      return;
    }
    Line line = lines[arc];
    if (line == null) {
      line = new Line();
      lines[arc] = line;
    }
    int waiting = line.join(now, departure);
    if (now >= from) {
      portTimes[node] += held;
      longestLine = Math.max(longestLine, waiting);
    }
  }

  void waiting(int count, double now) {
    if (count > mostWaiting && mostWaiting >= 0 && now >= from && now < until) {
      mostWaiting = count;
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
    if (mostWaiting >= 0) {
      return mostWaiting;
    }
    return portTimes.length > 0 || occupancy == 0
        ? longestLine
        : (int) Math.ceil(longestWait / occupancy - 1e-6);
  }
}
