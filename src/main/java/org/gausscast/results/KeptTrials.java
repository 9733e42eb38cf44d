package org.gausscast.results;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import org.gausscast.results.StoredTotals.Entry;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * The trials of a finished run that a larger one shares. They go into its journal as slices of its
 * own chunks, so its files are those of a fresh run.
 */
final class KeptTrials implements Closeable {
  private static final int BLOCK = 1 << 20;

  /** One earlier cell; its rows begin at byte {@code start}. */
  private record Source(int cell, long trials, String columns, long start, Entry stored) {}

  private final Path folder;
  private final Layout layout;

  /** By the new cell's number. */
  private final Map<Integer, Source> sources = new HashMap<>();

  private boolean isAll;
  private @Nullable KeptRows rows;
  private int rowsCell = -1;

  private KeptTrials(Path folder, Layout layout) {
    this.folder = folder;
    this.layout = layout;
  }

  /** Null if the run in {@code folder} has none to give; {@code notices} hears why. */
  static @Nullable KeptTrials find(
      Path folder, Manifest manifest, Scenario scenario, Layout layout, Consumer<String> notices) {
    KeptTrials kept = new KeptTrials(folder, layout);
    try {
      Manifest earlier = Manifest.read(folder);
      Function<String, byte[]> graphs = graph -> ResultFolder.readGraph(folder, earlier, graph);
      String json = earlier.scenario().toString();
      Scenario before = Scenario.restore(json, Manifest.FILE, graphs, scenario.extensions());
      Results results = ResultFolder.open(folder).results();
      Predicate<String> isSameFile =
          graph -> Objects.equals(earlier.graphs().get(graph), manifest.graphs().get(graph));
      Map<Integer, Integer> shared = sharedCells(before, results, scenario, isSameFile);
      String obstacle = kept.obstacle(earlier, manifest, before, scenario, shared.isEmpty());
      if (obstacle.isEmpty() && !kept.locate(shared, Layout.of(before), results)) {
        obstacle = "trials.csv or totals.bin has been changed";
      }
      if (obstacle.isEmpty()) {
        return kept;
      }
      notices.accept("The earlier trials cannot be added to, so all are run again: " + obstacle);
    } catch (BadInputException | IOException e) {
      notices.accept("The earlier trials cannot be read, so all are run again: " + e.getMessage());
    }
    return null;
  }

  /** Why no trial can be kept; empty if some can. */
  private String obstacle(
      Manifest earlier, Manifest now, Scenario before, Scenario scenario, boolean sharesNoCell) {
    if (!earlier.plugins().equals(now.plugins())) {
      return "the plug-ins differ";
    }
    if (sharesNoCell) {
      return Maps.difference(earlier.graphs(), now.graphs()).entriesDiffering().isEmpty()
          ? difference(before, scenario.cells().get(0))
          : "a graph file has changed";
    }
    if (!earlier.version().equals(now.version())
        || !Files.exists(folder.resolve(StoredTotals.FILE))) {
      return "Gausscast "
          + earlier.version()
          + " made them, and only the same version adds to a run";
    }
    return scenario.precision().stopsNoSoonerThan(before.precision())
        ? ""
        : "with this precision a cell might have stopped sooner";
  }

  /** Between a cell and the earlier one that is most like it. */
  private static String difference(Scenario before, Cell cell) {
    Map<String, String> own = cell.identity();
    Set<String> keys =
        before.cells().stream()
            .map(each -> Maps.difference(each.identity(), own).entriesDiffering().keySet())
            .min(Comparator.comparingInt(Set::size))
            .orElseThrow();
    return keys.isEmpty()
        ? "there are fewer trials than before"
        : "no cell is the same as before; the nearest differs in " + Words.list(List.copyOf(keys));
  }

  private static long trialsOf(Results results, int cell) {
    return results.cells().get(cell).protocols().values().iterator().next().trials();
  }

  /** For each cell that has at least the trials of one before, that one's number. */
  private static Map<Integer, Integer> sharedCells(
      Scenario before, Results results, Scenario now, Predicate<String> isSameFile) {
    Map<Map<String, String>, Integer> earlier = new HashMap<>();
    before.cells().stream()
        .limit(results.cells().size())
        .forEach(cell -> earlier.put(cell.identity(), cell.index()));
    Map<Integer, Integer> shared = new HashMap<>();
    for (Cell cell : now.cells()) {
      Integer match = earlier.get(cell.identity());
      if (match != null
          && trialsOf(results, match) <= cell.trials()
          && cell.topology().file().stream().map(SourceFile::path).allMatch(isSameFile)) {
        shared.put(cell.index(), match);
      }
    }
    return shared;
  }

  /** Returns whether the stored files are as the run wrote them. */
  private boolean locate(Map<Integer, Integer> shared, Layout before, Results results)
      throws IOException {
    List<Source> all = new ArrayList<>();
    try (InputStream in = Files.newInputStream(folder.resolve(ResultFolder.TRIALS))) {
      byte[] block = new byte[BLOCK];
      long start = in.readNBytes(TrialRows.header(before).length).length;
      for (Entry cell : StoredTotals.readAll(folder, before.cells.size())) {
        CRC32C checksum = new CRC32C();
        for (long left = cell.bytes(); left > 0; left -= BLOCK) {
          checksum.update(block, 0, in.readNBytes(block, 0, (int) Math.min(BLOCK, left)));
        }
        if ((int) checksum.getValue() != cell.checksum()) {
          return false;
        }
        int number = all.size();
        all.add(
            new Source(number, trialsOf(results, number), columns(before, number), start, cell));
        start += cell.bytes();
      }
    }
    if (!all.isEmpty()) {
      shared.forEach((now, then) -> sources.put(now, all.get(then)));
    }
    isAll = Set.copyOf(shared.values()).size() == all.size();
    return !all.isEmpty();
  }

  private static String columns(Layout layout, int cell) {
    return Csv.fields(layout.cells.get(cell).values());
  }

  long trials(int cell) {
    Source source = sources.get(cell);
    return source == null ? 0 : source.trials;
  }

  long trials() {
    return sources.values().stream().mapToLong(Source::trials).sum();
  }

  /** Whether the new run has every earlier trial. */
  boolean isAll() {
    return isAll;
  }

  /** Whether every earlier cell also keeps its number. */
  boolean keepsNumbers() {
    return sources.entrySet().stream().allMatch(entry -> entry.getKey() == entry.getValue().cell);
  }

  /** Each slice takes its share of the cell's bytes, and the last takes the totals. */
  ChunkResult read(Chunk slice) {
    Source source = requireNonNull(sources.get(slice.cell()));
    LongUnaryOperator bytesBefore =
        trial ->
            BigInteger.valueOf(source.stored.bytes())
                .multiply(BigInteger.valueOf(trial))
                .divide(BigInteger.valueOf(source.trials))
                .longValueExact();
    try {
      if (rows == null || rowsCell != slice.cell()) {
        close();
        rowsCell = slice.cell();
        Path file = folder.resolve(ResultFolder.TRIALS);
        rows = new KeptRows(file, source.start, source.columns, columns(layout, slice.cell()));
      }
      // After a kill, it passes over what is already saved.
      for (long start = bytesBefore.applyAsLong(slice.firstTrial()); rows.position() < start; ) {
        rows.readTo(Math.min(start, rows.position() + BLOCK));
      }
      byte[] own = rows.readTo(bytesBefore.applyAsLong(slice.end()));
      byte[] totals = slice.end() == source.trials ? source.stored.totals() : new byte[0];
      return new ChunkResult(slice, own, totals, source.stored.bitParallel());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
  }
}
