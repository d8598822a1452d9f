package io.deepmock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.deepmock");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theRewriterKnowsNoScope() {
    noClasses()
        .that()
        .resideInAPackage("..rewrite")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..loader", "..dispatch", "..scope")
        .check(SOURCE);
  }

  @Test
  void theCoreNeedsNoJUnit() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "org.opentest4j..")
        .check(SOURCE);
  }
}
