package io.deepmock.junit;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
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
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.deepmock.junit");

  @Test
  void theEngineReachesTheCoreThroughItsSeamAlone() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.deepmock.internal..")
                .and(resideOutsideOfPackage("io.deepmock.internal.integration")))
        .check(SOURCE);
  }

  @Test
  void eachPackageUsesOnlyThoseAboveItInTheArchitecturePage() throws IOException {
    String table =
        Files.readString(Path.of("../docs/architecture.md"))
            .split("### The Jupiter engine", -1)[1]
            .split("##", -1)[0];
    List<String> layers =
        Pattern.compile("(?m)^\\| `([a-z.]+)`")
            .matcher(table)
            .results()
            .map(row -> "io.deepmock.junit.internal." + row.group(1))
            .toList();
    assertThat(
            SOURCE.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal."))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(layers);
    for (int i = 0; i < layers.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(layers.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers.subList(i + 1, layers.size()).toArray(String[]::new))
          .check(SOURCE);
    }
  }
}
