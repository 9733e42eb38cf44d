package org.gausscast.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file so that it is never seen half-written, even after a kill or a full disk. */
public final class AtomicFile {
  /** What goes into the file. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private AtomicFile() {}

  /** UTF-8 text. */
  public static void writeText(Path file, Content<Writer> content) throws IOException {
    write(
        file,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  /** Writes beside {@code file}, then renames. */
  public static void write(Path file, Content<OutputStream> content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device must not be renamed over.
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
      return;
    }
    Path draft = file.resolveSibling("." + file.getFileName() + ".gausscast-draft");
    try {
      try (FileChannel channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
