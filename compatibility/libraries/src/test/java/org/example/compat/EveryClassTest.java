package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.example.compat.support.Jvm;
import org.example.compat.support.Reflection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EveryClassTest {

  @ParameterizedTest
  @CsvSource({
    "guava-, com.google",
    "jackson-databind-, com.fasterxml",
    "h2-, org.h2",
    "spring-core-, org.springframework",
    "kotlin-stdlib-, kotlin",
    "commons-lang-2, org.apache.commons.lang",
    "log4j-core-, org.apache.logging"
  })
  void verifiesAndLooksAsItDoesOutside(String jar, String library) throws IOException {
    List<String> names;
    try (JarFile file = new JarFile(Jvm.jar(jar).toFile())) {
      names =
          file.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.contains("-"))
              .map(name -> name.replace('/', '.').replaceFirst("\\.class$", ""))
              .filter(name -> name.startsWith(library))
              .toList();
    }
    Map<String, String> inside =
        MockScope.call(
            DeepMockConfig.defaults().isolate(library),
            scope -> {
              ClassLoader loader = Thread.currentThread().getContextClassLoader();
              assertThat(Class.forName(names.get(0), false, loader).getClassLoader())
                  .isSameAs(loader);
              return names.stream()
                  .collect(
                      Collectors.toMap(name -> name, name -> Reflection.describe(name, loader)));
            });
    int linked = 0;
    List<String> differences = new ArrayList<>();
    for (String name : names) {
      String outside = Reflection.describe(name, getClass().getClassLoader());
      if (!outside.startsWith("cannot")) {
        linked++;
        if (!outside.equals(inside.get(name))) {
          differences.add(
              name
                  + ": "
                  + inside.get(name).substring(0, Math.min(400, inside.get(name).length())));
        }
      }
    }
    System.out.println(
        jar
            + ": "
            + linked
            + " of "
            + names.size()
            + " classes link outside; "
            + differences.size()
            + " differ inside");
    assertThat(linked).isGreaterThan(100);
    assertThat(differences).isEmpty();
  }
}
