package org.gausscast.selection;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.topology.Topology;

/** The healthy nodes that each of some roots misses. */
@API(status = INTERNAL)
public record Gaps(Topology topology, List<IntPredicate> ofEachRoot) {
  public static Gaps of(Topology topology, List<Integer> roots, int[] nodes, long[] links) {
    List<IntPredicate> gaps = new ArrayList<>();
    for (int root : roots) {
      MissedSubtrees missed = MissedSubtrees.of(topology, root, nodes, links);
      gaps.add(
          node ->
              (missed.covers(node) || missed.tree().depth(node) < 0)
                  && !Ints.contains(nodes, node));
    }
    return new Gaps(topology, gaps);
  }

  public IntStream missed(int round) {
    return IntStream.range(0, topology.nodes()).filter(ofEachRoot.get(round));
  }

  /** Counted node by node, so that a title cannot claim more than its picture shows. */
  public String verdict() {
    long byAll =
        missed(0).filter(ofEachRoot.stream().reduce(IntPredicate::and).orElseThrow()).count();
    String some = byAll == 0 ? "No node is" : byAll + (byAll == 1 ? " node is" : " nodes are");
    return some + " missed from " + (ofEachRoot.size() == 2 ? "both roots" : "every root");
  }
}
