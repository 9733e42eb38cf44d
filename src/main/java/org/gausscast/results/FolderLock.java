package org.gausscast.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.gausscast.text.BadInputException;

/**
 * Keeps other runs out of a folder. The system drops the lock when a process dies, however it dies.
 */
final class FolderLock implements Closeable {
  private static final String FILE = ".gausscast-lock";

  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** The file itself stays behind: deleting it would let two runs lock two different files. */
  static FolderLock take(Path folder, Consumer<String> notices) throws IOException {
    FileChannel channel =
        FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock(channel, folder, notices)) {
      channel.close();
      throw new BadInputException(
          folder
              + ": another run is writing to this folder; wait for it, or choose another with --out");
    }
    return new FolderLock(channel);
  }

  private static boolean tryLock(FileChannel channel, Path folder, Consumer<String> notices) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems are mounted with no locking at all.
      notices.accept(
          "warning: %s cannot be locked (%s), so start no other run there"
              .formatted(folder, e.getMessage()));
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
