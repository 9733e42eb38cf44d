package org.gausscast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> TOP_DOWN =
      List.of(
          "cli",
          "cli.explore",
          "report",
          "report.figure",
          "report.table",
          "report.replay",
          "report.page",
          "report.analysis",
          "report.canvas",
          "worst",
          "reliability",
          "experiment.capacity",
          "experiment",
          "experiment.bitparallel",
          "results",
          "scenario",
          "traffic",
          "protocol",
          "metrics",
          "fault",
          "kernel",
          "selection",
          "topology",
          "topology.file",
          "scenario.yaml",
          "option",
          "text");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.gausscast");

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    List<String> packages = TOP_DOWN.stream().map(name -> "org.gausscast." + name).toList();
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
