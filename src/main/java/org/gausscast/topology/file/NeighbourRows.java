package org.gausscast.topology.file;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose line i lists node i's neighbours, perhaps under a line of counts. A blank line is a
 * node with none.
 *
 * @param base the number of its first node
 */
record NeighbourRows(String text, int skipped, int base) {
  private static final String MISFIT =
      "not neighbour rows: the nodes must count from 0 or 1, and each link must stand at both its ends; if lines above the first node's say something else, set header to their number";

  /** The first layout in which each link stands at both of its ends. */
  private static Optional<NeighbourRows> fitting(String text, @Nullable Boolean header) {
    return (header == null ? Stream.of(0, 1) : Stream.of(header ? 1 : 0))
        .flatMap(
            skipped ->
                Stream.of(new NeighbourRows(text, skipped, 0), new NeighbourRows(text, skipped, 1)))
        .filter(layout -> mirroredLinks(layout.rows().map(Row::fields), layout.base) > 0)
        .findFirst();
  }

  private Stream<Row> rows() {
    return Row.all(text.stripTrailing().replace(',', ' '))
        .filter(row -> row.size() == 0 || "#%".indexOf(row.get(0).charAt(0)) < 0)
        .skip(skipped);
  }

  /** The links, if each stands at both of its ends and none is a self-loop; otherwise −1. */
  static long mirroredLinks(Stream<List<String>> lists, int base) {
    long entries = 0;
    long balance = 0;
    long node = base;
    for (Iterator<List<String>> each = lists.iterator(); each.hasNext(); node++) {
      for (String field : each.next()) {
        Integer other = Ints.tryParse(field);
        if (other == null || other < base || other == node) {
          return -1;
        }
        entries++;
        long link = Math.min(node, other) << 32 | Math.max(node, other);
        balance += Long.signum(other - node) * Hashing.murmur3_128().hashLong(link).asLong();
      }
    }
    return balance == 0 ? entries / 2 : -1;
  }

  /** A triangle is the same graph either way. */
  static boolean mayBe(Table table, @Nullable Boolean header) {
    return table.sample.stream().allMatch(Row::isAllWhole)
        && !(table.sample.size() == 3 && table.sample.stream().allMatch(row -> row.size() == 2))
        && fitting(table.text, header).isPresent();
  }

  static void read(String text, @Nullable Boolean header, GraphBuilder graph) {
    NeighbourRows layout = fitting(text, header).orElseThrow(() -> graph.refuse(1, MISFIT));
    int node = layout.base;
    for (Iterator<Row> rows = layout.rows().iterator(); rows.hasNext(); node++) {
      Row row = rows.next();
      graph.mention(Integer.toString(node), row.line());
      for (String field : row.fields()) {
        int other = Integer.parseInt(field);
        if (other > node) {
          graph.link(Integer.toString(node), Integer.toString(other), row.line());
        }
      }
    }
  }
}
