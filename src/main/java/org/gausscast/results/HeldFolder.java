package org.gausscast.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;

/** A result folder that one run or study has taken, until it has finished or stopped. */
final class HeldFolder implements Closeable {
  private final Path folder;
  private final FolderLock lock;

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
      lock =
          FolderLock.take(
              Files.isDirectory(folder) ? folder : Files.createDirectories(folder), notices);
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": cannot be used as the result folder: " + TextFiles.reason(e), e);
    }
    try {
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
