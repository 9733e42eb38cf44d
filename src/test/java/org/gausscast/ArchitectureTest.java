package org.gausscast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.gausscast");

  @Test
  void aPackageUsesOnlyThoseBelowItInTheManual() throws IOException {
    List<String> packages =
        Pattern.compile("(?m)^\\| `([a-z.]+)` \\|.*\\| `[A-Z].*\\|$")
            .matcher(Files.readString(Path.of("docs/architecture.md")))
            .results()
            .map(row -> "org.gausscast." + row.group(1))
            .toList();
    assertThat(PRODUCT.stream().map(type -> type.getPackageName()).distinct())
        .containsExactlyInAnyOrderElementsOf(packages);
    for (int i = 1; i < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(0, i).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void noStaticFieldCanChange() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
