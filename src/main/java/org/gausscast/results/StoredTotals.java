package org.gausscast.results;

import static com.google.common.base.Preconditions.checkState;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;
import org.apiguardian.api.API;
import org.gausscast.metrics.CellTotals;
import org.gausscast.text.BadInputException;

/**
 * {@code totals.bin}: an entry for each cell, with its protocols' totals over every trial, whatever
 * the run recorded. A last entry describes each cell's rows.
 */
@API(status = INTERNAL)
public final class StoredTotals implements Closeable {
  static final String FILE = "totals.bin";

  /**
   * One cell's totals, and what more trials need to know of its part of {@code trials.csv}.
   *
   * @param bitParallel a bit for each protocol that ran on that engine
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Entry(byte[] totals, long bytes, int checksum, long bitParallel) {}

  private final ByteArrayDataOutput rowsOfCells = ByteStreams.newDataOutput();
  private final CRC32C checksum = new CRC32C();
  private long bytes;
  private long bitParallel;
  private final Path file;
  private final Path draft;
  private final OutputStream out;
  private boolean isWhole = true;

  /** Starts a draft, which {@link #finish} puts in place. */
  StoredTotals(Path folder) throws IOException {
    file = folder.resolve(FILE);
    draft = folder.resolve("." + FILE + ".gausscast-draft");
    out = new BufferedOutputStream(Files.newOutputStream(draft));
  }

  void addRows(ChunkResult slice) {
    checksum.update(slice.rows);
    bytes += slice.rows.length;
    bitParallel = slice.bitParallel;
  }

  /** Ends a cell, after its rows. */
  void add(CellTotals cell) {
    rowsOfCells.writeLong(bytes);
    rowsOfCells.writeInt((int) checksum.getValue());
    rowsOfCells.writeLong(bitParallel);
    bytes = 0;
    checksum.reset();
    isWhole &= cell.hasPairsAndDistributions();
    try {
      out.write(Entries.framed(cell.stored()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Shards of older formats leave no file, and readers then use the rows. */
  void finish() throws IOException {
    out.write(Entries.framed(rowsOfCells.toByteArray()));
    out.close();
    if (isWhole) {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Gives {@code action} the totals of some cells, by their numbers. The rows are read where the
   * file is missing or damaged, and for pairs with any protocol but the first.
   *
   * @param purpose what needs them, for a message
   * @throws BadInputException if that takes rows that were not recorded
   */
  public static void read(
      ResultFolder folder,
      Set<Integer> cells,
      int reference,
      String purpose,
      BiConsumer<CellResult, CellTotals> action) {
    if (reference == 0 && readFile(folder, Set.of(), action)) {
      checkState(readFile(folder, cells, action), "%s changed while it was read", FILE);
    } else {
      readRows(folder, cells, reference, purpose, action);
    }
  }

  /** Each cell's, in order; nothing unless the file is there and sound. */
  static List<Entry> readAll(Path folder, int cells) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(folder.resolve(FILE)))) {
      List<byte[]> entries = new ArrayList<>();
      while (entries.size() <= cells) {
        entries.add(Entries.read(in));
      }
      ByteBuffer rows = ByteBuffer.wrap(entries.get(cells));
      return entries.stream().anyMatch(entry -> entry.length == 0)
          ? List.of()
          : entries.subList(0, cells).stream()
              .map(totals -> new Entry(totals, rows.getLong(), rows.getInt(), rows.getLong()))
              .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Returns whether it is sound. */
  private static boolean readFile(
      ResultFolder folder, Set<Integer> cells, BiConsumer<CellResult, CellTotals> action) {
    try (InputStream in =
        new BufferedInputStream(Files.newInputStream(folder.path().resolve(FILE)))) {
      for (CellResult cell : folder.results().cells()) {
        byte[] entry = Entries.read(in);
        if (entry.length == 0) {
          return false;
        }
        if (cells.contains(cell.facts().number())) {
          action.accept(cell, cell.facts().newTotals(cell.protocols().size(), 0).mergeFrom(entry));
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void readRows(
      ResultFolder folder,
      Set<Integer> cells,
      int reference,
      String purpose,
      BiConsumer<CellResult, CellTotals> action) {
    TrialsCsv.read(
        folder,
        cells,
        purpose,
        (cell, trials) -> {
          CellTotals totals = cell.facts().newTotals(cell.protocols().size(), reference);
          trials.forEachRemaining(
              rows -> {
                // The reference must be paired first.
                for (int i = 0; i < rows.size(); i++) {
                  int protocol = (reference + i) % rows.size();
                  for (int broadcast = 0; broadcast < rows.get(protocol).size(); broadcast++) {
                    TrialsCsv.Row row = rows.get(protocol).get(broadcast);
                    totals.protocols().get(protocol).add(row.trial(), row.measures());
                    totals.pair(protocol, broadcast, row.measures());
                  }
                }
                totals.endPairs();
              });
          action.accept(cell, totals);
        });
  }
}
