package org.gausscast;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.cli.Main;
import org.gausscast.testing.Surface;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the public classes to the listing of the release, which {@link Surface} made. */
class ReleasedApiTest {
  private static Set<String> released;
  private static Map<String, AnnotatedElement> current;

  @BeforeAll
  static void list() throws Exception {
    released = Set.copyOf(Files.readAllLines(Path.of("src/test/resources/released-api.txt")));
    current =
        Surface.of(Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  private static Map<String, AnnotatedElement> added() {
    return Maps.filterKeys(current, line -> !released.contains(line));
  }

  @Test
  void nothingReleasedIsGoneOrChanged() {
    assertThat(released).hasSizeGreaterThan(800);
    assertThat(Sets.difference(released, current.keySet())).allMatch(ReleasedApiTest::isInherited);
  }

  /** A method that has moved up to a superclass still links. */
  private static boolean isInherited(String line) {
    return line.contains("(")
        && current.containsKey(superclassOf(line) + line.substring(line.indexOf(' ')));
  }

  private static String superclassOf(String line) {
    return current.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(typeOf(line) + " is "))
        .map(entry -> ((Class<?>) entry.getValue()).getSuperclass())
        .filter(Objects::nonNull)
        .map(above -> above.getName().replace("org.gausscast.", ""))
        .findAny()
        .orElse("");
  }

  @Test
  void aReleasedTypeGainsNoAbstractMethod() {
    assertThat(added().keySet())
        .filteredOn(line -> line.contains(" has abstract "))
        .noneMatch(
            line -> released.stream().anyMatch(old -> old.startsWith(typeOf(line) + " is ")));
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  @Test
  void whatIsNewSaysWhetherUsersAreOfferedIt() {
    // A released class may come to implement an internal interface, which is marked itself.
    assertThat(Maps.filterValues(added(), element -> Surface.marks(element).isEmpty()).keySet())
        .filteredOn(line -> !line.contains(" is a "))
        .as("to be marked @API, as INTERNAL or STABLE")
        .isEmpty();
  }

  /** The build hides the rest, and .ci/run looks at the result. */
  @Test
  void internalPackagesAreLeftOutOfTheJavadoc() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(each -> each.endsWith("package-info.java")).toList()) {
        String name = Joiner.on('.').join(Path.of("src/main/java").relativize(file.getParent()));
        assertThat(
                Pattern.compile("<excludePackageNames>.*" + name + "[:<]")
                    .matcher(Files.readString(Path.of("pom.xml")))
                    .find())
            .as(name)
            .isEqualTo(Files.readString(file).contains("INTERNAL"));
      }
    }
  }
}
