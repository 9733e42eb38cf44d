package org.gausscast.experiment;

import java.util.Collections;
import java.util.Comparator;
import java.util.function.Consumer;
import org.gausscast.kernel.Kernel;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Heap;
import org.gausscast.text.Words;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** Works out, before a run starts, how many threads fit the heap. */
final class HeapBudget {
  private static final long PROGRAM_BYTES = 12L << 20;
  private static final long CHUNK_BYTES = 1L << 21;
  private static final long FAULT_BYTES = 200;

  private final long shared;
  private final long perThread;
  private final Cell largest;

  HeapBudget(Scenario scenario) {
    largest = Collections.max(scenario.cells(), Comparator.comparingLong(HeapBudget::threadBytes));
    long rows =
        scenario.recording() == Recording.NONE
            ? 0
            : (ThreadScheduler.TASKS_AHEAD_PER_THREAD + 2) * CHUNK_BYTES;
    perThread = threadBytes(largest) + rows;
    long networks =
        scenario.cells().stream()
            .map(Cell::topology)
            .distinct()
            .mapToLong(HeapBudget::sharedBytes)
            .sum();
    shared =
        PROGRAM_BYTES
            + networks
            + scenario.cells().size() * (1000L + 600L * largest.protocols().size());
  }

  private static long sharedBytes(Topology topology) {
    if (topology instanceof FileGraph) {
      return 120L * topology.nodes() + 32 * topology.links();
    }
    return topology instanceof Pinwheel || !topology.isSymmetric()
        ? 0
        : Tree.BYTES_PER_NODE * topology.nodes();
  }

  private static long threadBytes(Cell cell) {
    Topology topology = cell.topology();
    // On a lattice a broadcast is a ring; on other graphs it can be on every link at once.
    long inFlight =
        topology instanceof Lattice ? 32 * (long) Math.sqrt(topology.nodes()) : topology.links();
    long bytes = Kernel.bytesNeeded(topology, cell.setting().links(), inFlight);
    bytes += FAULT_BYTES * (cell.faults().nodeCount() + (long) cell.faults().linkCount());
    for (Contender protocol : cell.protocols()) {
      bytes += protocol.type().bytesNeeded(cell.setting());
      bytes += topology instanceof FileGraph ? 2 * Tree.BYTES_PER_NODE * topology.nodes() : 0;
    }
    return bytes;
  }

  /** Half as much again, since a collector keeps a third of the heap for young objects. */
  private long needed(int threads) {
    return (shared + threads * perThread) * 3 / 2;
  }

  /**
   * As many of the threads wanted as fit, with a notice if that is fewer.
   *
   * @throws BadInputException if not even one fits
   */
  int threads(int wanted, long heap, Consumer<String> notices) {
    if (needed(1) > heap) {
      throw new BadInputException(
          "network: cell "
              + largest.index()
              + " ("
              + largest.topology().title()
              + ") "
              + Heap.shortfall(needed(1), heap));
    }
    int threads = wanted;
    while (needed(threads) > heap) {
      threads--;
    }
    if (threads < wanted) {
      notices.accept(
          "Using "
              + Words.count(threads, "thread")
              + ", not "
              + wanted
              + ": running on "
              + wanted
              + " "
              + Heap.shortfall(needed(wanted), heap));
    }
    return threads;
  }
}
