package org.gausscast.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Words;

/**
 * Which engine runs each protocol of a cell.
 *
 * @param room the heap that one thread's bit-parallel engines may take together
 * @param runsTrials whether each cell runs its own number of trials; a study runs many more
 */
record Engines(Engine choice, long room, boolean runsTrials) {
  /** With fewer, building its tables and checking it on the kernel cost more than it saves. */
  private static final int FEWEST_TRIALS = 2 * TrialRunner.REPEATED_TRIALS;

  private static final double NANOS_TO_SET_UP = 300;

  static final String NO_ROOM = "the bit-parallel engine does not fit the heap";

  /** Where there is no {@link HeapBudget}: a quarter of the heap, shared among all processors. */
  static Engines cautious(Engine choice, boolean runsTrials) {
    Runtime runtime = Runtime.getRuntime();
    return new Engines(choice, runtime.maxMemory() / 4 / runtime.availableProcessors(), runsTrials);
  }

  /** For each protocol in turn, why it needs the event kernel, if it does. */
  List<Optional<String>> obstacles(Cell cell) {
    List<Optional<String>> obstacles = new ArrayList<>();
    long left = room;
    for (Contender protocol : cell.protocols()) {
      Optional<String> obstacle =
          choice == Engine.EVENT
              ? Optional.of("it was asked for")
              : BitParallelEngine.obstacle(cell, protocol);
      long bytes = obstacle.isEmpty() ? BitParallelEngine.bytes(cell, protocol) : 0;
      if (bytes > 0 && runsTrials && cell.trials() < FEWEST_TRIALS) {
        obstacle = Optional.of("there are so few trials");
      } else if (bytes > left) {
        obstacle = Optional.of(NO_ROOM);
      } else {
        left -= bytes;
      }
      obstacles.add(obstacle);
    }
    return obstacles;
  }

  /** A first guess at the time that one broadcast of a protocol takes, by the protocol's place. */
  double[] nanosPerBroadcast(Cell cell) {
    List<Optional<String>> obstacles = obstacles(cell);
    return IntStream.range(0, obstacles.size())
        .mapToDouble(
            p ->
                obstacles.get(p).isPresent()
                    ? 20
                    : BitParallelEngine.bytes(cell, cell.protocols().get(p)) > 0 ? 0.5 : 0.05)
        .map(perNode -> NANOS_TO_SET_UP + perNode * cell.topology().nodes())
        .toArray();
  }

  /** The same for a trial of all the protocols. */
  TrialQueue.Pace guessPace(Cell cell) {
    double broadcasts =
        cell.traffic()
            .map(
                traffic ->
                    1
                        + 4 * traffic.measured(cell.topology())
                        + traffic.unicast() * traffic.lastArrival())
            .orElse(1.0);
    return new TrialQueue.Pace(
        broadcasts * Arrays.stream(nanosPerBroadcast(cell)).sum(),
        obstacles(cell).stream().allMatch(Optional::isEmpty) ? BitParallelEngine.LANES : 1);
  }

  /** The heap that those chosen take. */
  long bytes(Cell cell) {
    List<Optional<String>> obstacles = obstacles(cell);
    return IntStream.range(0, obstacles.size())
        .filter(p -> obstacles.get(p).isEmpty())
        .mapToLong(p -> BitParallelEngine.bytes(cell, cell.protocols().get(p)))
        .sum();
  }

  /** Such as "baseline on the bit-parallel engine, since …; flood on the event kernel, since …". */
  String describe(Cell cell) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    List<Optional<String>> obstacles = obstacles(cell);
    for (int p = 0; p < obstacles.size(); p++) {
      String where =
          obstacles
              .get(p)
              .map(obstacle -> "the event kernel, since " + obstacle)
              .orElse(
                  "the bit-parallel engine, since every hop takes one fixed time and faults are known at time 0");
      names.computeIfAbsent(where, unused -> new ArrayList<>()).add(cell.protocols().get(p).name());
    }
    List<String> parts = new ArrayList<>();
    names.forEach((where, protocols) -> parts.add(Words.list(protocols) + " on " + where));
    return String.join("; ", parts);
  }
}
