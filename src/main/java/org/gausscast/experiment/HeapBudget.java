package org.gausscast.experiment;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Heap;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.slf4j.LoggerFactory;

/** Works out, before a run starts, how many threads fit the heap. */
final class HeapBudget {
  private static final long PROGRAM_BYTES = 12L << 20;
  private static final long CHUNK_BYTES = 1L << 21;

  /** Beyond this, a trial's queue or its rows could outgrow an array. */
  private static final long MOST_FOR_TRAFFIC = 16L << 30;

  private final List<Cell> cells;
  private final long shared;
  private final long perThread;
  private final Cell largest;

  HeapBudget(Scenario scenario) {
    cells = scenario.cells();
    Layout layout = Layout.of(scenario);
    long[] bytes =
        scenario.cells().stream()
            .mapToLong(cell -> threadBytes(cell, layout, scenario.recording()))
            .toArray();
    perThread = Longs.max(bytes);
    largest = scenario.cells().get(Longs.indexOf(bytes, perThread));
    long networks =
        scenario.cells().stream().map(Cell::topology).distinct().mapToLong(Topology::bytes).sum();
    shared =
        PROGRAM_BYTES
            + networks
            + scenario.cells().size() * (1000L + 900L * largest.protocols().size());
  }

  private static long threadBytes(Cell cell, Layout layout, Recording recording) {
    long rows =
        recording == Recording.NONE
            ? 0
            : (ThreadScheduler.UNITS_AHEAD_PER_THREAD + 2)
                * Math.max(CHUNK_BYTES, Layout.rowBytes(cell));
    return rows
        + HeapEstimate.of(cell, Math.min(Long.SIZE, layout.firstChunk(cell.index()).trials()));
  }

  /** Half as much again, since a collector keeps a third of the heap for young objects. */
  long needed(int threads) {
    return needed(threads, 0);
  }

  private long needed(int threads, long engineBytes) {
    return (shared + threads * (perThread + engineBytes)) * 3 / 2;
  }

  /**
   * Gives the bit-parallel engine all the room that one thread leaves: it is worth many threads.
   */
  Engines engines(Engine choice, boolean runsTrials, long heap, Consumer<String> notices) {
    Engines engines = new Engines(choice, Math.max(0, (heap - needed(1)) * 2 / 3), runsTrials);
    Engines unlimited = new Engines(choice, Long.MAX_VALUE, runsTrials);
    for (Cell cell : needed(1) <= heap ? cells : List.<Cell>of()) {
      long bytes = unlimited.bytes(cell);
      if (bytes > engines.room()) {
        List<Optional<String>> obstacles = engines.obstacles(cell);
        List<String> names =
            IntStream.range(0, obstacles.size())
                .filter(p -> obstacles.get(p).equals(Optional.of(Engines.NO_ROOM)))
                .mapToObj(p -> cell.protocols().get(p).name())
                .toList();
        String notice =
            "Using the event kernel, which is slower, for %s in cell %s and any as large: the bit-parallel engine %s";
        String shortfall = Heap.shortfall(needed(1, bytes), heap);
        notices.accept(notice.formatted(Words.list(names), cell.index(), shortfall));
        break;
      }
    }
    return engines;
  }

  /**
   * As many of the threads wanted as fit, with a notice if that is fewer.
   *
   * @throws BadInputException if not even one fits
   */
  int threads(int wanted, Engines engines, long heap, Consumer<String> notices) {
    String cell = "cell " + largest.index() + " (" + largest.topology().title() + ")";
    if (largest.traffic().isPresent() && needed(1) > Math.min(heap, MOST_FOR_TRAFFIC)) {
      throw new BadInputException(
          "traffic: "
              + cell
              + " could hold too much at once; give a shorter duration,"
              + " less traffic or record: none. It "
              + (needed(1) > MOST_FOR_TRAFFIC
                  ? "is over the limit of 16 GB for one trial"
                  : Heap.shortfall(needed(1), heap)));
    }
    if (needed(1) > heap) {
      throw new BadInputException(
          "network: "
              + cell
              + " "
              + Heap.shortfall(needed(1), heap)
              + (HeapEstimate.hasManyRounds(largest)
                  ? ". Each late fault can start a round that is kept in memory; hold_off with give_up limits them"
                  : ""));
    }
    int threads = wanted;
    long engineBytes = cells.stream().mapToLong(engines::bytes).max().orElse(0);
    while (threads > 1 && needed(threads, engineBytes) > heap) {
      threads--;
    }
    LoggerFactory.getLogger(HeapBudget.class)
        .info(
            "Running on {}, in an estimated {} MB of the {} MB heap; cell {} needs the most",
            Words.count(threads, "thread"),
            (needed(threads, engineBytes) >> 20) + 1,
            heap >> 20,
            largest.index());
    if (threads < wanted) {
      String notice = "Using %s, not %s: running on %s %s";
      String shortfall = Heap.shortfall(needed(wanted, engineBytes), heap);
      notices.accept(notice.formatted(Words.count(threads, "thread"), wanted, wanted, shortfall));
    }
    return threads;
  }
}
