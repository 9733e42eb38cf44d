package org.gausscast.topology.file;

import java.util.List;
import java.util.Map;

/**
 * What a file holds. The collections are shared, not copied: do not change them.
 *
 * @param ids in the order of the nodes' numbers
 * @param links sorted and distinct, each with its lower node in the upper 32 bits
 * @param wasMisreadable whether the file uses anything that Gausscast 0.1.0 could misread
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of links, which are never compared.
public record ReadGraph(
    Syntax format,
    List<String> ids,
    Map<String, Integer> nodesById,
    long[] links,
    Map<String, NodeAppearance> looks,
    boolean wasMisreadable) {}
