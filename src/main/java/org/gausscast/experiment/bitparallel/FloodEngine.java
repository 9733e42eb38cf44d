package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.metrics.Outcome;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.Link;
import org.gausscast.topology.StoredTree;
import org.gausscast.topology.Topology;

/**
 * {@code flood}, as a multi-source breadth-first search (Then and others, 2014). Every trial's
 * source is moved to one node, so their fronts mostly coincide, and a node is visited once or twice
 * for all.
 */
final class FloodEngine implements BitParallelEngine {
  private final Topology topology;
  private final HopTimes times;

  /** Numbers the nodes, so that a front is close together in memory. */
  private final BreadthFirstTree table;

  private final int[] firstArcs;
  private final int[] heads;

  /** For each arc, the lanes in which it has failed; empty until one has. */
  private long[] cut = new long[0];

  // By slot: the lanes in which it is alive and still waits, and those that have just reached it.
  private final long[] waiting;
  private final long[] arriving;

  private final int[] front;
  private final long[] frontLanes;
  private final int[] next;

  FloodEngine(Topology topology, int origin, HopTimes times) {
    this.topology = topology;
    this.times = times;
    table = StoredTree.tableOf(topology, origin);
    int size = table.size();
    firstArcs = new int[size + 1];
    for (int slot = 0; slot < size; slot++) {
      firstArcs[slot + 1] = firstArcs[slot] + topology.degree(table.node(slot));
    }
    heads = new int[firstArcs[size]];
    for (int slot = 0; slot < size; slot++) {
      for (int port = 0; port < degree(slot); port++) {
        heads[firstArcs[slot] + port] = table.slot(topology.neighbour(table.node(slot), port));
      }
    }
    waiting = new long[size];
    arriving = new long[size];
    front = new int[size];
    frontLanes = new long[size];
    next = new int[size];
  }

  private int degree(int slot) {
    return firstArcs[slot + 1] - firstArcs[slot];
  }

  @Override
  public void run(Trial[] trials, int count, Outcome[] into) {
    long lanes = -1L >>> (LANES - count);
    Arrays.fill(waiting, lanes);
    StoredTree[] frames = new StoredTree[count];
    for (int lane = 0; lane < count; lane++) {
      frames[lane] = StoredTree.moved(topology, table, trials[lane].source());
      markNodes(frames[lane], trials[lane].faults(), lane);
      markLinks(frames[lane], trials[lane].faults(), lane);
    }
    int[] hops = spread(lanes);
    // From here on, a failed node counts as one that is still waiting.
    for (int lane = 0; lane < count; lane++) {
      markNodes(frames[lane], trials[lane].faults(), lane);
    }
    int[] missed = new int[LANES];
    long[] unsent = new long[LANES];
    for (int slot = 0; slot < waiting.length; slot++) {
      for (long left = waiting[slot]; left != 0; left &= left - 1) {
        missed[Long.numberOfTrailingZeros(left)]++;
        unsent[Long.numberOfTrailingZeros(left)] += degree(slot);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      int reach = waiting.length - missed[lane];
      // A holder sends on every arc, but the one that its first copy came by.
      long sent = heads.length - unsent[lane] - (reach - 1);
      long drops = drops(frames[lane], trials[lane].faults(), lane);
      double steps = times.after(hops[lane]);
      into[lane] =
          BitParallelEngine.unplanned(topology, trials[lane], reach, steps, sent - drops, drops);
    }
    for (int lane = 0; lane < count; lane++) {
      markLinks(frames[lane], trials[lane].faults(), lane);
    }
  }

  /** Like {@link #markLinks} it flips bits, so a second call undoes the first. */
  private void markNodes(StoredTree frame, Faults faults, int lane) {
    for (int node : faults.nodes()) {
      if (frame.slot(node) >= 0) {
        waiting[frame.slot(node)] ^= 1L << lane;
      }
    }
  }

  private void markLinks(StoredTree frame, Faults faults, int lane) {
    for (long link : faults.links()) {
      if (frame.slot(Link.low(link)) >= 0) {
        cut = cut.length > 0 ? cut : new long[heads.length];
        cut[arc(frame, Link.low(link), Link.high(link))] ^= 1L << lane;
        cut[arc(frame, Link.high(link), Link.low(link))] ^= 1L << lane;
      }
    }
  }

  private int arc(StoredTree frame, int from, int to) {
    return firstArcs[frame.slot(from)] + topology.portTo(from, to);
  }

  /** Returns each lane's hops to its last node. */
  private int[] spread(long lanes) {
    int[] last = new int[LANES];
    waiting[0] = 0;
    front[0] = 0;
    frontLanes[0] = lanes;
    for (int hops = 0, size = 1; size > 0; hops++) {
      size = step(size);
      long alive = 0;
      for (int i = 0; i < size; i++) {
        front[i] = next[i];
        frontLanes[i] = arriving[next[i]];
        arriving[next[i]] = 0;
        alive |= frontLanes[i];
      }
      for (long ended = lanes & ~alive; ended != 0; ended &= ended - 1) {
        last[Long.numberOfTrailingZeros(ended)] = hops;
      }
      lanes = alive;
    }
    return last;
  }

  /** Sends from the front, and returns how many slots are in the next. */
  private int step(int size) {
    int found = 0;
    for (int i = 0; i < size; i++) {
      long lanes = frontLanes[i];
      for (int arc = firstArcs[front[i]], end = firstArcs[front[i] + 1]; arc < end; arc++) {
        int to = heads[arc];
        long fresh = lanes & waiting[to] & (cut.length == 0 ? -1 : ~cut[arc]);
        if (fresh != 0) {
          waiting[to] ^= fresh;
          if (arriving[to] == 0) {
            next[found++] = to;
          }
          arriving[to] |= fresh;
        }
      }
    }
    return found;
  }

  /** The messages that holders send over a failed link, or over a sound one to a failed node. */
  private long drops(StoredTree frame, Faults faults, int lane) {
    long drops = 0;
    for (int node : faults.nodes()) {
      int slot = frame.slot(node);
      for (int arc = slot < 0 ? 0 : firstArcs[slot]; arc < firstArcs[slot + 1]; arc++) {
        drops += holds(heads[arc], lane) & (cut.length == 0 ? 1 : ~cut[arc] >>> lane);
      }
    }
    for (long link : faults.links()) {
      if (frame.slot(Link.low(link)) >= 0) {
        drops += holds(frame.slot(Link.low(link)), lane) + holds(frame.slot(Link.high(link)), lane);
      }
    }
    return drops;
  }

  private long holds(int slot, int lane) {
    return ~waiting[slot] >>> lane & 1;
  }
}
