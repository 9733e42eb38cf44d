package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.topology.Link;

/** The distinct faults of one trial. The arrays are shared, not copied: do not change them. */
public final class Faults {
  private final int[] nodes;
  private final long[] links;
  private final double[] times;

  /** {@code times} has the moment at which each node fails, and then each link. */
  public Faults(int[] nodes, long[] links, double[] times) {
    checkArgument(times.length == nodes.length + links.length, "each fault needs one time");
    this.nodes = nodes;
    this.links = links;
    this.times = times;
  }

  public int[] nodes() {
    return nodes;
  }

  /** See {@link Link}. */
  public long[] links() {
    return links;
  }

  public int size() {
    return times.length;
  }

  /** The nodes come first, then the links. */
  public Fault get(int index) {
    return index < nodes.length
        ? new Fault(nodes[index], nodes[index], times[index])
        : Fault.of(links[index - nodes.length], times[index]);
  }

  /** All of them, in that order. */
  @API(status = INTERNAL)
  public List<Fault> toList() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }
}
