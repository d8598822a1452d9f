package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.FileOutputStream;
import java.io.FileWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandInFilesTest {
  @TempDir Path directory;

  static class Journal extends RandomAccessFile {
    Journal(String path) throws IOException {
      super(path, "rw");
    }
  }

  static class Log extends FileWriter {
    Log(File file) throws IOException {
      super(file, StandardCharsets.UTF_8, true);
    }
  }

  static class Named extends File {
    private static final long serialVersionUID = 1L;

    Named(String path) {
      super(path);
    }

    @Override
    public long length() {
      return -super.length();
    }
  }

  @Test
  void noWayOfOpeningAFileReachesTheRealOne() throws IOException {
    Path real = Files.writeString(directory.resolve("a"), "real");
    Path link = Files.createSymbolicLink(directory.resolve("link"), directory).resolve("a");
    MockScope.run(
        scope -> {
          Path standIn = scope.file(real.toString(), "");
          try (Journal journal = new Journal(real.toString())) {
            journal.writeBytes("1");
          }
          try (Log log = new Log(real.toFile())) {
            log.write("2");
          }
          try (OutputStream out =
              FileOutputStream.class
                  .getConstructor(String.class, boolean.class)
                  .newInstance(real.toString(), true)) {
            out.write('3');
          }
          Files.writeString(link, "4", StandardOpenOption.APPEND);
          assertThat(Files.readString(standIn)).isEqualTo("1234");
          assertThat(new Named(real.toString()).length()).isEqualTo(-4);
          assertThat(scope.spyOn(real.toFile()).delete()).isTrue();
          assertThatThrownBy(() -> Files.readString(real))
              .isInstanceOf(NoSuchFileException.class)
              .hasMessage(real.toString());
        });
    assertThat(real).hasContent("real");
  }

  @Test
  void listingsGiveThePathsThatTheTestNamed() throws IOException {
    Path kept = Files.createFile(directory.resolve("kept"));
    Path hidden = Files.createFile(directory.resolve("hidden"));
    Path nested = directory.resolve("conf/a.txt");
    Path top = directory;
    MockScope.run(
        scope -> {
          scope.file(hidden.toString(), null);
          scope.file(nested.toString(), "hi");
          try (Stream<Path> listed = Files.list(top);
              Stream<Path> walked = Files.walk(top);
              Stream<Path> found =
                  Files.find(top, 2, (path, attributes) -> attributes.size() == 2);
              DirectoryStream<Path> texts = Files.newDirectoryStream(nested.getParent(), "*.txt")) {
            assertThat(listed).containsExactly(nested.getParent(), kept);
            assertThat(walked).containsExactly(top, nested.getParent(), nested, kept);
            assertThat(found).containsExactly(nested);
            assertThat(texts).containsExactly(nested);
          }
          assertThat(top.toFile().list()).containsExactly("conf", "kept");
          assertThat(nested.getParent().toFile().listFiles(File::isFile))
              .containsExactly(nested.toFile());
          Path made = Files.createTempFile(nested.getParent(), "new", ".tmp");
          assertThat(made.getParent()).isEqualTo(top.toRealPath().resolve("conf"));
        });
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("hidden", "kept");
  }

  @Test
  void assertionsSeeTheStandInAndKeepItsName() {
    Path file = directory.resolve("a.xml");
    MockScope.run(
        scope -> {
          scope.file(file.toString(), "<a/>");
          assertThat(file).exists().hasContent("<a/>").hasFileName("a.xml").isEqualTo(file);
          assertThat(file.toFile()).isFile().content().isEqualTo("<a/>");
          assertThatThrownBy(() -> assertThat(file).doesNotExist())
              .isInstanceOf(AssertionError.class);
          assertThat(
                  javax.xml.parsers.DocumentBuilderFactory.newInstance()
                      .newDocumentBuilder()
                      .parse(file.toUri().toString())
                      .getDocumentElement()
                      .getTagName())
              .isEqualTo("a");
        });
  }
}
