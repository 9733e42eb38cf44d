package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.fault.FaultPlan;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Topology;

/**
 * The shape of a scenario's results: its columns, its cells, and the chunks that they are cut into.
 * It is saved with the progress, so that shards can be merged with no plug-in and no scenario file.
 */
public final class Layout {
  static final List<String> STANDARD_KEYS =
      List.of("cell", "topology", "k", "nodes", "mode", "node_faults", "link_faults");

  private static final int MOST_TRIALS_IN_CHUNK = 4096;
  private static final long DELIVERIES_IN_CHUNK = 1L << 26;
  private static final long ROW_BYTES_IN_CHUNK = 1L << 21;
  private static final long MANY_TRIALS = 1L << 24;

  /** {@code exhaustive} has a bit for each protocol whose trials leave nothing to chance. */
  record CellLayout(List<String> values, long trials, int chunkSize, long exhaustive) {}

  final List<String> keys;
  final List<String> protocols;
  final List<CellLayout> cells;
  private final long[] firstChunks;

  private Layout(List<String> keys, List<String> protocols, List<CellLayout> cells) {
    this.keys = keys;
    this.protocols = protocols;
    this.cells = cells;
    firstChunks = new long[cells.size() + 1];
    for (int i = 0; i < cells.size(); i++) {
      firstChunks[i + 1] = firstChunks[i] + (cells.get(i).trials - 1) / cells.get(i).chunkSize + 1;
    }
  }

  public static Layout of(Scenario scenario) {
    List<CellLayout> cells = new ArrayList<>();
    for (Cell cell : scenario.cells()) {
      long exhaustive = 0;
      for (int i = 0; i < cell.protocols().size(); i++) {
        exhaustive |= cell.isExhaustiveFor(cell.protocols().get(i)) ? 1L << i : 0;
      }
      cells.add(
          new CellLayout(
              values(cell), cell.trials(), chunkSize(cell, scenario.recording()), exhaustive));
    }
    List<String> keys =
        Stream.concat(STANDARD_KEYS.stream(), scenario.sweptKeys().stream()).toList();
    return new Layout(
        keys, scenario.cells().get(0).protocols().stream().map(Contender::name).toList(), cells);
  }

  private static List<String> values(Cell cell) {
    Topology topology = cell.topology();
    FaultPlan faults = cell.faults();
    FaultPlan.Placed placed = faults instanceof FaultPlan.Placed plan ? plan : null;
    Object k = topology.closedForm().<Object>map(Arithmetic::k).orElse("");
    Object nodes = placed != null && placed.nodeProbability() > 0 ? "" : faults.nodeCount();
    Object links = placed != null && placed.linkProbability() > 0 ? "" : faults.linkCount();
    Stream<Object> standard =
        Stream.of(
            cell.index(), topology.name(), k, topology.nodes(), faults.modeName(), nodes, links);
    return Stream.concat(standard.map(String::valueOf), cell.sweptValues().stream()).toList();
  }

  /** At most a few megabytes of rows, whatever the threads, engine or machine. */
  private static int chunkSize(Cell cell, Recording recording) {
    long size = Math.min(MOST_TRIALS_IN_CHUNK, DELIVERIES_IN_CHUNK / cell.topology().nodes());
    // On a huge network, fill the bit-parallel engine's word if that still leaves chunks to share
    // out.
    size = Math.max(size, Math.min(Long.SIZE, cell.trials() / 16));
    size = Math.max(1, Math.min(size, ROW_BYTES_IN_CHUNK / rowBytes(cell)));
    // Whole words for the bit-parallel engine.
    size = size > Long.SIZE ? size / Long.SIZE * Long.SIZE : size;
    // Billions of trials would otherwise leave gigabytes of saved progress.
    return (int) (recording == Recording.NONE && cell.trials() > MANY_TRIALS ? 16 * size : size);
  }

  /** About the bytes that one trial adds to {@code trials.csv}. */
  @API(status = INTERNAL)
  public static long rowBytes(Cell cell) {
    long rows =
        cell.traffic()
            .map(traffic -> (long) Math.min(1e9, traffic.measured(cell.topology())) + 1)
            .orElse(1L);
    return rows
        * cell.protocols().size()
        * (100
            + 18 * cell.faults().mostNodes(cell.topology())
            + 26 * cell.faults().mostLinks(cell.topology()));
  }

  public long chunks() {
    return firstChunks[cells.size()];
  }

  long chunksBefore(int cell) {
    return firstChunks[cell];
  }

  public Chunk chunk(long index) {
    int found = Arrays.binarySearch(firstChunks, index);
    int cell = found >= 0 ? found : -found - 2;
    CellLayout layout = cells.get(cell);
    long first = (index - firstChunks[cell]) * layout.chunkSize;
    return new Chunk(index, cell, first, (int) Math.min(layout.chunkSize, layout.trials - first));
  }

  /** A cell's first chunk, which is as large as any. */
  @API(status = INTERNAL)
  public Chunk firstChunk(int cell) {
    return chunk(firstChunks[cell]);
  }

  /** Whether these trials are the last of their chunk. */
  boolean endsChunk(Chunk slice) {
    return slice.end() == chunk(slice.index()).end();
  }

  /** A cell's columns, by name. */
  public Map<String, String> columns(int cell) {
    Map<String, String> columns = new LinkedHashMap<>();
    keys.forEach(key -> columns.put(key, cells.get(cell).values.get(columns.size())));
    return Collections.unmodifiableMap(columns);
  }

  void writeTo(DataOutput out) throws IOException {
    writeTexts(out, keys);
    writeTexts(out, protocols);
    out.writeInt(cells.size());
    for (CellLayout cell : cells) {
      writeTexts(out, cell.values);
      out.writeLong(cell.trials);
      out.writeInt(cell.chunkSize);
      out.writeLong(cell.exhaustive);
    }
  }

  static Layout readFrom(DataInput in) throws IOException {
    List<String> keys = readTexts(in);
    List<String> protocols = readTexts(in);
    List<CellLayout> cells = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      cells.add(new CellLayout(readTexts(in), in.readLong(), in.readInt(), in.readLong()));
    }
    return new Layout(keys, protocols, cells);
  }

  private static void writeTexts(DataOutput out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      texts.add(new String(bytes, UTF_8));
    }
    return texts;
  }
}
