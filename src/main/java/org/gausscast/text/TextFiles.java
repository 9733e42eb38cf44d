package org.gausscast.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text as editors and spreadsheets save it. */
public final class TextFiles {
  private TextFiles() {}

  /** The file's bytes, refused unread if it is known to pass {@code maxMegabytes}. */
  public static byte[] read(Path file, int maxMegabytes) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder, not a file");
    }
    int limit = maxMegabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is bounded too.
      if (Files.size(file) <= limit) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
      throw new BadInputException(file + ": the file is over the limit of " + maxMegabytes + " MB");
    } catch (IOException e) {
      throw new BadInputException(file + ": " + reason(e), e);
    }
  }

  /** Why a file operation failed, without the file's name. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as
   * Windows-1252. Every line end becomes {@code \n}.
   *
   * @param name names the file in a refusal
   */
  public static String decode(byte[] bytes, String name) {
    Charset charset = unicodeCharset(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8) || startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
        throw new BadInputException(
            name + ":1: starts as " + charset + " but is damaged; save it as UTF-8", e);
      }
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // Old Windows tools end a file with Ctrl-Z.
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The line, from 1, of a character in decoded text. */
  public static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
  }

  private static Charset unicodeCharset(byte[] b) {
    if (startsWith(b, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(b, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    // With no mark, an ASCII first character shows the byte order.
    if (startsWith(b, 0xFF, 0xFE) || (b.length > 1 && b[0] != 0 && b[1] == 0)) {
      return UTF_16LE;
    }
    if (startsWith(b, 0xFE, 0xFF) || (b.length > 1 && b[0] == 0 && b[1] != 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
