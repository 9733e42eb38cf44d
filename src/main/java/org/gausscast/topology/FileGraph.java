package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.text.Words;
import org.gausscast.topology.file.NodeAppearance;
import org.gausscast.topology.file.ReadGraph;

/** A graph read from a file, as sorted adjacency arrays: ports lead to ever later nodes. */
public final class FileGraph implements Topology {
  private final RecentTrees trees = new RecentTrees(this);
  private final String path;

  private final ReadGraph read;
  private final long[] links;
  private final Adjacency adjacency;
  private final int maxDegree;

  FileGraph(String path, ReadGraph read) {
    this.path = path;
    this.read = read;

    links = read.links();
    adjacency = new Adjacency(nodes(), links);
    maxDegree = IntStream.range(0, nodes()).map(adjacency::degree).max().orElse(0);
  }

  /** The file, as the user wrote it. */
  public String path() {
    return path;
  }

  @API(status = INTERNAL)
  @Override
  public Optional<SourceFile> file() {
    String size = Words.count(nodes(), "node") + " and " + Words.count(links(), "link");
    String reading = "Read %s as %s: %s".formatted(path, read.format().id(), size);
    return Optional.of(new SourceFile(path, reading, read.wasMisreadable()));
  }

  @API(status = INTERNAL)
  @Override
  public boolean hasOwnIds() {
    return true;
  }

  @API(status = INTERNAL)
  @Override
  public long bytes() {
    return 120L * nodes() + 32 * links();
  }

  @API(status = INTERNAL)
  @Override
  public NodeAppearance look(int node) {
    return read.looks().getOrDefault(read.ids().get(node), NodeAppearance.NONE);
  }

  @Override
  public String name() {
    return "file:" + path;
  }

  @Override
  public int nodes() {
    return read.ids().size();
  }

  @Override
  public long links() {
    return links.length;
  }

  @Override
  public long link(long index) {
    return links[(int) index];
  }

  @Override
  public int degree(int node) {
    return adjacency.degree(node);
  }

  @Override
  public int maxDegree() {
    return maxDegree;
  }

  @Override
  public int neighbour(int node, int port) {
    return adjacency.neighbour(node, port);
  }

  @API(status = INTERNAL)
  @Override
  public Optional<Adjacency> adjacency() {
    return Optional.of(adjacency);
  }

  @Override
  public int portTo(int node, int other) {
    return adjacency.portTo(node, other);
  }

  /** Trees that were asked for lately are kept. */
  @API(status = STABLE, since = "0.2.0")
  @Override
  public Tree tree(int root) {
    return trees.from(Objects.checkIndex(root, nodes()));
  }

  @Override
  public String id(int node) {
    return read.ids().get(node);
  }

  @Override
  public OptionalInt nodeWithId(String id) {
    Integer node = read.nodesById().get(id);
    return node == null ? OptionalInt.empty() : OptionalInt.of(node);
  }
}
