package org.gausscast.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;

/** A result folder that one run or study has taken, until it has finished or stopped. */
final class HeldFolder implements Closeable {
  /** It stays behind: deleting it would let two runs lock two different files. */
  private static final String LOCK = ".gausscast-lock";

  private final Path folder;

  /** The system drops the lock when a process dies, however it dies. */
  private final FileChannel lock;

  /** Whether it held this same run, finished or not. */
  final boolean wasSameRun;

  /** Other results make way: see {@link EarlierResults#makeRoom}. */
  HeldFolder(
      Path folder,
      Manifest manifest,
      Function<String, byte[]> graphs,
      boolean overwrite,
      Consumer<String> notices)
      throws IOException {
    this.folder = folder;
    EarlierResults.checkNoForeignFiles(folder);
    try {
      Path file =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).resolve(LOCK);
      lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": cannot be used as the result folder: " + TextFiles.reason(e), e);
    }
    try {
      if (!tryLock(notices)) {
        throw new BadInputException(
            folder
                + ": another run is writing to this folder; wait for it, or choose another with --out");
      }
      // A finished run that is repeated stays whole until each file is replaced by its equal.
      wasSameRun = EarlierResults.makeRoom(folder, manifest, overwrite, notices);
      if (!wasSameRun) {
        manifest.write(folder);
      }
      for (Map.Entry<String, String> graph : manifest.graphs().entrySet()) {
        AtomicFile.write(
            folder.resolve(graph.getValue()), out -> out.write(graphs.apply(graph.getKey())));
      }
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private boolean tryLock(Consumer<String> notices) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems are mounted with no locking at all.
      String warning = "warning: %s cannot be locked (%s), so start no other run there";
      notices.accept(warning.formatted(folder, e.getMessage()));
      return true;
    }
  }

  /** The last step, once every other file is whole. */
  void markComplete(Manifest finished) throws IOException {
    finished.write(folder);
    Files.delete(folder.resolve(Journal.LOG));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
