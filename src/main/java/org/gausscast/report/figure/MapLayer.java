package org.gausscast.report.figure;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.kernel.Fault;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.replay.Drawing;
import org.gausscast.scenario.Cell;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * One protocol's map of one cell, for paper and for the report alike.
 *
 * @param values by {@link Fault#key}
 * @param faults on a map of load, those that all its trials share
 * @param roots likewise, the nodes to which many broadcasts moved
 */
record MapLayer(
    String panel,
    String series,
    Cell cell,
    Map<Long, Double> values,
    Set<Long> faults,
    Set<Integer> roots) {
  static MapLayer ofHarm(String panel, String series, Cell cell, Map<Long, Double> harms) {
    return new MapLayer(panel, series, cell, harms, Set.of(), Set.of());
  }

  /** Runs {@code trials} trials again. */
  static MapLayer ofLoad(String panel, String series, Cell cell, String protocol, long trials) {
    Reruns.Loads loads = Reruns.loads(cell, protocol, trials);
    return new MapLayer(panel, series, cell, loads.ofLinks(), loads.faults(), loads.roots());
  }

  /** The keys of a network's nodes, and then perhaps of its links. */
  static long[] places(Topology topology, boolean withLinks) {
    return LongStream.concat(
            IntStream.range(0, topology.nodes()).mapToLong(node -> Link.of(node, node)),
            LongStream.range(0, withLinks ? topology.links() : 0).map(topology::link))
        .toArray();
  }

  static DoubleStream values(List<MapLayer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.values.values().stream())
        .mapToDouble(Double::doubleValue);
  }

  /** Whether no fault did any harm, which a sentence says better than a picture. */
  boolean isBlank() {
    return values.values().stream().allMatch(value -> value == 0);
  }

  Drawing drawing() {
    return new Drawing(cell.topology(), Math.max(0, FaultImpact.sourceShown(cell)));
  }
}
