package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.gausscast.scenario.Extensions;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;

/** SHA-256 fingerprints of a plug-in. */
final class JarDigest {
  private JarDigest() {}

  /**
   * Of its files' names and contents, so that building it again changes nothing. A source file's is
   * of its text, which no compiler changes.
   */
  static String ofEntries(Path jar) {
    if (Extensions.isSource(jar)) {
      return Hashing.sha256().hashString(Extensions.sourceOf(jar), UTF_8).toString();
    }
    Hasher digest = Hashing.sha256().newHasher();
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry :
          file.stream().sorted(Comparator.comparing(JarEntry::getName)).toList()) {
        if (!entry.isDirectory() && !describesTheBuild(entry.getName())) {
          byte[] content = file.getInputStream(entry).readAllBytes();
          digest.putString(entry.getName(), UTF_8).putLong(content.length).putBytes(content);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(jar + ": " + TextFiles.reason(e), e);
    }
    return digest.hash().toString();
  }

  private static boolean describesTheBuild(String name) {
    return name.equals(JarFile.MANIFEST_NAME) || name.startsWith("META-INF/maven/");
  }

  /** Of the whole file, as format 1 has it. */
  static String ofBytes(Path jar) {
    return Hashing.sha256().hashBytes(TextFiles.read(jar, 1024)).toString();
  }
}
