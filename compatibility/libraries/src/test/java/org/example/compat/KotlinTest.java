package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KotlinTest {

  @ParameterizedTest
  @ValueSource(strings = {"indy", "class"})
  void objectsCompanionsTopLevelAndSuspendingFunctionsTakePatches(
      String lambdas, @TempDir Path directory) throws Throwable {
    Path source = Path.of(KotlinTest.class.getResource("/Shapes.kt").toURI());
    Jvm.java(
        "-XX:TieredStopAtLevel=1",
        "-cp",
        Jvm.CLASS_PATH,
        "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
        "-no-stdlib",
        "-no-reflect",
        "-jvm-target",
        "17",
        "-Xlambdas=" + lambdas,
        "-Xsam-conversions=" + lambdas,
        "-cp",
        Jvm.CLASS_PATH,
        "-d",
        directory.toString(),
        source.toString());
    assertThat(Program.run("shapes.ShapesKt", directory))
        .isEqualTo(
            "[object, companion, static, top-level, reference, default, named, varargs, property, suspended, checked, mock, 1] 2 Item(name=inside)");
  }
}
