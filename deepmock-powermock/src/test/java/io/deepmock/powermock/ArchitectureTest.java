package io.deepmock.powermock;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.Test;

public class ArchitectureTest {
  @Test
  public void reachesTheCoreThroughIntegrationAlone() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.deepmock.internal..")
                .and(resideOutsideOfPackage("io.deepmock.internal.integration")))
        .check(new ClassFileImporter().importPath("target/classes"));
  }
}
