package org.gausscast.results;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.gausscast.text.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * A run's saved progress: the rows of {@code trials.csv} so far, and beside them a log with a
 * header and then an entry for each slice of a chunk. Entries carry checksums of themselves and of
 * their rows, so whatever a kill, a full disk or a power cut left half-written is found, and
 * nothing needs syncing.
 */
final class Journal implements Closeable {
  static final String LOG = "chunks.gausscast-progress";
  static final String ROWS = "rows.gausscast-progress";

  private final FileChannel log;
  private final FileChannel rows;

  private Journal(FileChannel log, FileChannel rows) {
    this.log = log;
    this.rows = rows;
  }

  static String identity(Manifest manifest) {
    return manifest.format() + " " + manifest.fingerprint() + " " + manifest.shard();
  }

  /**
   * Opens a journal for appending after the sound chunks of the same run, which go to {@code
   * saved}.
   */
  static Journal open(
      Path folder, Manifest manifest, Layout layout, Function<ChunkResult, SavedProgress> saved)
      throws IOException {
    long logEnd = 0;
    long rowsEnd = 0;
    try (Reader reader = Reader.open(folder, manifest)) {
      if (reader != null) {
        for (ChunkResult next = reader.next(); next != null; next = reader.next()) {
          // A cell that has stopped early passes over the rest of its chunks.
          reader.goTo(saved.apply(next));
        }
        logEnd = reader.logEnd;
        rowsEnd = reader.rowsEnd;
      }
    }
    Journal journal =
        new Journal(cutAt(folder.resolve(LOG), logEnd), cutAt(folder.resolve(ROWS), rowsEnd));
    if (logEnd == 0) {
      try {
        writeAll(journal.rows, ByteBuffer.wrap(TrialRows.header(layout)));
        journal.appendEntry(
            out -> {
              out.writeUTF(identity(manifest));
              layout.writeTo(out);
            });
      } catch (IOException e) {
        journal.close();
        throw e;
      }
    }
    return journal;
  }

  static FileChannel cutAt(Path file, long length) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
        .truncate(length)
        .position(length);
  }

  void append(ChunkResult result) throws IOException {
    writeAll(rows, ByteBuffer.wrap(result.rows));
    appendEntry(
        out -> {
          out.writeInt(result.chunk.trials());
          out.writeInt(result.rows.length);
          out.writeInt(Entries.checksum(result.rows));
          out.writeLong(result.bitParallel);
          out.write(result.totals);
        });
  }

  private void appendEntry(AtomicFile.Content<DataOutput> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.writeTo(new DataOutputStream(bytes));
    writeAll(log, ByteBuffer.wrap(Entries.framed(bytes.toByteArray())));
  }

  static void writeAll(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Puts everything on the disk itself, before anything calls it finished. */
  void sync() throws IOException {
    rows.force(false);
    log.force(false);
  }

  @Override
  public void close() throws IOException {
    try (log;
        rows) {
      // Both close, even if one fails to.
    }
  }

  /** Reads the saved slices in order, up to the first that is damaged. */
  static final class Reader implements Closeable {
    private final InputStream log;
    private final InputStream rows;
    private final Layout layout;
    private final int stride;
    private final boolean isFormat1;
    private long nextIndex;
    private int trialsRead;
    private long logEnd;
    private long rowsEnd;

    private Reader(InputStream log, InputStream rows, Layout layout, Manifest manifest) {
      Shard shard = Objects.requireNonNullElse(manifest.shard(), Shard.WHOLE);
      this.isFormat1 = manifest.format() == 1;
      this.log = log;
      this.rows = rows;
      this.layout = layout;
      this.stride = shard.count();
      this.nextIndex = shard.index() - 1L;
    }

    /** Null unless the folder has progress of this very run. */
    static @Nullable Reader open(Path folder, Manifest manifest) throws IOException {
      if (!Files.isRegularFile(folder.resolve(LOG)) || !Files.isRegularFile(folder.resolve(ROWS))) {
        return null;
      }
      InputStream log = new BufferedInputStream(Files.newInputStream(folder.resolve(LOG)));
      byte[] header = Entries.read(log);
      DataInput in = new DataInputStream(new ByteArrayInputStream(header));
      if (header.length == 0 || !in.readUTF().equals(identity(manifest))) {
        log.close();
        return null;
      }
      InputStream rows = Files.newInputStream(folder.resolve(ROWS));
      Reader reader = new Reader(log, rows, Layout.readFrom(in), manifest);
      reader.logEnd = (long) Entries.FRAME_BYTES + header.length;
      byte[] columns =
          reader.isFormat1 ? Format1.header(reader.layout) : TrialRows.header(reader.layout);
      reader.rowsEnd = columns.length;
      if (!Arrays.equals(columns, reader.rows.readNBytes(columns.length))) {
        reader.close();
        return null;
      }
      return reader;
    }

    private void goTo(SavedProgress progress) {
      nextIndex = nextIndex % stride + progress.chunks() * stride;
      trialsRead = progress.trials();
    }

    Layout layout() {
      return layout;
    }

    boolean isAtEndOfRun() {
      return nextIndex >= layout.chunks();
    }

    @Nullable ChunkResult next() throws IOException {
      ByteBuffer body = ByteBuffer.wrap(isAtEndOfRun() ? new byte[0] : Entries.read(log));
      if (!body.hasRemaining()) {
        return null;
      }
      Chunk rest = layout.chunk(nextIndex).after(trialsRead);
      Chunk slice = isFormat1 ? rest : rest.first(body.getInt());
      int length = body.getInt();
      byte[] saved = rows.readNBytes(length);
      if (saved.length != length || Entries.checksum(saved) != body.getInt()) {
        return null;
      }
      long bitParallel = body.getLong();
      byte[] totals = new byte[body.remaining()];
      body.get(totals);
      ChunkResult result = new ChunkResult(slice, saved, totals, bitParallel);
      trialsRead = slice.equals(rest) ? 0 : trialsRead + slice.trials();
      nextIndex += slice.equals(rest) ? stride : 0;
      logEnd += (long) Entries.FRAME_BYTES + body.capacity();
      rowsEnd += length;
      return isFormat1 ? Format1.upgrade(result, layout) : result;
    }

    @Override
    public void close() throws IOException {
      try (log;
          rows) {
        // Both close, even if one fails to.
      }
    }
  }
}
