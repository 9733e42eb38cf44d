package org.gausscast.bench;

import java.util.SplittableRandom;
import org.gausscast.selection.Selector;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.Gaussian;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One selection. There are too many pairs for the branch predictor to learn them. */
@State(Scope.Thread)
public class SelectorBench {
  private static final int PAIRS = 1 << 16;

  @Param({"10", "200", "1000000"})
  public long k;

  @Param({"direct", "closed-form", "nearest"})
  public String selector;

  @Param("gaussian")
  public String topology;

  private Arithmetic network;
  private Selector chosen;
  private long[] labels;

  @Setup
  public void setUp() {
    network = topology.equals("gaussian") ? new Gaussian(k) : new EisensteinJacobi(k);
    chosen = Selector.withId(selector);
    labels = new SplittableRandom(1).longs(PAIRS + 1, 0, network.nodes()).toArray();
  }

  @Benchmark
  @OperationsPerInvocation(PAIRS)
  public long select() {
    long sum = 0;
    for (int i = 0; i < PAIRS; i++) {
      sum +=
          network instanceof Gaussian gaussian
              ? chosen.selectForPair(gaussian, 0, labels[i], labels[i + 1])
              : chosen.select(network, 0, labels[i], labels[i + 1]).orElseThrow();
    }
    return sum;
  }
}
