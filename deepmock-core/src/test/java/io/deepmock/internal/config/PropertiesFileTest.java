package io.deepmock.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MisuseException;
import io.deepmock.internal.classpath.ClassPath;
import io.deepmock.internal.spi.Settings;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFileTest {
  @TempDir Path directory;

  private Settings read(String text, Charset charset) throws IOException {
    Files.write(directory.resolve("deepmock.properties"), text.getBytes(charset));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      return PropertiesFile.read(new ClassPath(loader));
    }
  }

  private Settings read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  private static final Settings EXPECTED =
      Settings.NONE
          .withRule("org.apache.commons.lang3", true)
          .withRule("com.acme", false)
          .withRule("com.caf\u00e9", false)
          .with(Settings.Switch.STRICT, true);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "ISO-8859-1"})
  void readsEveryEncodingWithOrWithoutAMark(String encoding) throws IOException {
    String text =
        "isolate=org.apache.commons.lang3\r\nshare=com.acme,com.caf\u00e9\r\nstrict=true\r\n";
    assertThat(read(text, Charset.forName(encoding))).isEqualTo(EXPECTED);
    assertThat(read((encoding.startsWith("UTF") ? "\uFEFF" : "") + text, Charset.forName(encoding)))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "  ISOLATE = \"org.apache.commons.lang3.*\" \nShare : 'com.acme.**', com.caf\\u00e9,\n# note\nSTRICT\tTrue ",
        "isolate org.apache.commons.lang3\rshare=com.acme, \\\r    com.caf\u00e9\rstrict=\"yes\" # for now",
        "share=com.acme\n! note\nshare=\u201Ccom.caf\u00e9\u201D\nstrict=on\nisolate=org.apache.commons.lang3;\nroots=",
      })
  void readsEverySpelling(String text) throws IOException {
    assertThat(read(text)).isEqualTo(EXPECTED);
  }

  @Test
  void readsWindowsPaths() throws IOException {
    Path spaced = Files.createDirectories(directory.resolve("new classes/unit"));
    List<Path> expected = List.of(Path.of("target/test-classes").toAbsolutePath(), spaced);
    String windows = spaced.toString().replace('/', '\\');
    assertThat(read("roots=target\\test-classes, \"" + windows + "\"").roots()).isEqualTo(expected);
    assertThat(read("roots=target\\\\test-classes;" + windows + "\\\nstrict=true").roots())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "isolte=com.acme | Nearest: isolate",
        "strict=ture | Nearest: true",
        "isolate=org.apache.comons.lang3 | Nearest: org.apache.commons.lang3",
        "roots=target/clases | Nearest: classes",
        "share=com/acme | not a package or class name",
      })
  void anErrorGivesTheFileTheLineAndTheNearestName(String line, String advice) {
    assertThatThrownBy(() -> read("# first\n\n" + line))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll("deepmock.properties, line 3", advice);
  }
}
