package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.io.Closer;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Holds a result folder for one study: it resumes what is saved there, saves units, and finishes.
 */
@API(status = INTERNAL)
public final class StudyFolder implements Closeable {
  private final Path folder;
  private final Scenario scenario;
  private final Manifest manifest;
  private final PlacementFiles placements;
  private final Closer files = Closer.create();
  private final HeldFolder held;

  /** The journal: an entry that names the study, and then one for each unit. */
  private final InputStream saved;

  private long soundBytes;

  /** Null until all that is sound has been read. */
  private @Nullable FileChannel journal;

  /** {@code settings} are the command, and whatever besides the scenario decides its figures. */
  public StudyFolder(
      Path folder,
      Scenario scenario,
      Map<String, String> settings,
      boolean overwrite,
      Consumer<String> notices)
      throws IOException {
    this.folder = folder;
    this.scenario = scenario;
    manifest = Manifest.of(scenario, null, settings);
    placements = new PlacementFiles(scenario, folder, manifest.command());
    placements.checkRoom();
    Function<String, byte[]> graphs = path -> requireNonNull(scenario.graphFiles().get(path));
    held = files.register(new HeldFolder(folder, manifest, graphs, overwrite, notices));
    try {
      EarlierResults.setAside(folder.resolve(EarlierResults.EXTENDED), notices);
      Path log = folder.resolve(Journal.LOG);
      saved =
          files.register(
              Files.exists(log)
                  ? new BufferedInputStream(Files.newInputStream(log))
                  : InputStream.nullInputStream());
      String identity = Journal.identity(manifest) + " " + settings;
      byte[] header = Entries.read(saved);
      if (new String(header, UTF_8).equals(identity)) {
        soundBytes = (long) Entries.FRAME_BYTES + header.length;
      } else {
        add(identity);
      }
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  /** The next unit's result that an earlier process saved. After none, there are no more. */
  public Optional<String> next() {
    try {
      byte[] entry = journal == null ? Entries.read(saved) : new byte[0];
      if (entry.length == 0) {
        journal();
        return Optional.empty();
      }
      soundBytes += (long) Entries.FRAME_BYTES + entry.length;
      return Optional.of(new String(entry, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves a unit's result, after all that were there. */
  public void add(String result) {
    try {
      Journal.writeAll(journal(), ByteBuffer.wrap(Entries.framed(result.getBytes(UTF_8))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @CanIgnoreReturnValue
  private FileChannel journal() throws IOException {
    if (journal == null) {
      saved.close();
      journal = files.register(Journal.cutAt(folder.resolve(Journal.LOG), soundBytes));
    }
    return journal;
  }

  /** With a row for each cell and protocol, in order. */
  public void finish(List<? extends StudyRow> rows, FolderWriter.Finisher finisher)
      throws IOException {
    journal().close();
    AtomicFile.writeText(
        folder.resolve(ResultFolder.SUMMARY),
        out -> SummaryCsv.writeStudy(Layout.of(scenario), rows, out));
    for (StudyRow row : rows) {
      placements.write(row);
    }
    Manifest finished = manifest.finishedBy(Map.of());
    finisher.finish(ResultFolder.of(folder, finished));
    held.markComplete(finished);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
