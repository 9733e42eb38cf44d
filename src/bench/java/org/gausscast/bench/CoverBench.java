package org.gausscast.bench;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.ValidRoots;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Topology;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Choosing the roots for three failed nodes, by the closed form or by the greedy search. */
@State(Scope.Thread)
public class CoverBench {
  /** Too many for the branch predictor to learn. */
  private static final int CASES = 1 << 14;

  @Param("200")
  public long k;

  @Param("closed-form")
  public String cover;

  private Gaussian network;
  private Topology topology;
  private long[][] cases;
  private int next;

  /** Only triples with no valid root, since for the others neither is asked. */
  @Setup
  public void setUp() {
    network = new Gaussian(k);
    topology = network.network().orElse(null);
    SplittableRandom random = new SplittableRandom(1);
    cases =
        Stream.generate(() -> random.longs(0, network.nodes()).distinct().limit(4).toArray())
            .filter(each -> ValidRoots.of(network, each[0], each[1], each[2]).count() == 0)
            .limit(CASES)
            .toArray(long[][]::new);
  }

  @Benchmark
  public Object choose() {
    long[] each = cases[next++ & (CASES - 1)];
    return cover.equals("greedy")
        ? RootCover.of(
            topology,
            (int) each[3],
            new int[] {(int) each[0], (int) each[1], (int) each[2]},
            new long[0],
            8)
        : ClosedFormCover.roots(network, each[3], each[0], each[1], each[2]);
  }
}
