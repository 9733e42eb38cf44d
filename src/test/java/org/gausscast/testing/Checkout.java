package org.gausscast.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A copy of the launcher with a jar that is already built, as a user would install it. */
public final class Checkout {
  private Checkout() {}

  /** Returns its launcher. The jar has the same place under it as {@link Program#JAR} has here. */
  public static Path copyTo(Path home) throws IOException {
    Path target =
        home.resolve(Program.JAR.getParent().endsWith("spark") ? "target/spark" : "target");
    for (String file :
        List.of(
            "gausscast",
            "pom.xml",
            "scenarios/quick.yaml",
            "src/spark/jvm.args",
            "src/main/jar/MIT.txt")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(Path.of(file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.copy(Program.JAR, Files.createDirectories(target).resolve("gausscast.jar"));
    if (target.endsWith("spark")) {
      Files.createSymbolicLink(target.resolve("home"), Program.JAR.resolveSibling("home"));
    }
    return home.resolve("gausscast");
  }
}
