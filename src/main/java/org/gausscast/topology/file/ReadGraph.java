package org.gausscast.topology.file;

import java.util.List;
import java.util.Map;

/** What a file holds. The collections are shared, not copied: do not change them. */
public final class ReadGraph {
  public final Syntax format;

  /** In the order of the nodes' numbers. */
  public final List<String> ids;

  public final Map<String, Integer> nodesById;

  /** Sorted and distinct. Each has its lower node in the upper 32 bits, and its higher below. */
  public final long[] links;

  public final Map<String, NodeAppearance> looks;

  /** Whether the file uses anything that Gausscast 0.1.0 could misread. */
  public final boolean wasMisreadable;

  ReadGraph(
      Syntax format,
      List<String> ids,
      Map<String, Integer> nodesById,
      long[] links,
      Map<String, NodeAppearance> looks,
      boolean wasMisreadable) {
    this.format = format;
    this.ids = ids;
    this.nodesById = nodesById;
    this.links = links;
    this.looks = looks;
    this.wasMisreadable = wasMisreadable;
  }
}
