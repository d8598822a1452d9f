import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.gradle.api.Project;
import org.gradle.testfixtures.ProjectBuilder;

/**
 * The install page's lines, through Gradle's own resolver. The first argument is the local Maven
 * repository, which also stands in for the public one. The second is the user's version of JUnit.
 */
public final class UnderGradle {
  public static void main(String[] args) throws IOException {
    // Gradle's threads would keep the JVM alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    File home = new File("target/gradle").getAbsoluteFile();
    Project project =
        ProjectBuilder.builder()
            .withProjectDir(home)
            .withGradleUserHomeDir(new File(home, "home"))
            .build();
    project.getPluginManager().apply("java");
    project
        .getRepositories()
        .maven(
            central -> {
              central.setUrl(new File(args[0]));
              central.content(content -> content.excludeGroup("io.deepmock"));
            });
    System.setProperty("maven.repo.local", args[0]);
    project
        .getRepositories()
        .mavenLocal(local -> local.content(content -> content.includeGroup("io.deepmock")));
    project.getDependencies().add("testImplementation", "io.deepmock:deepmock-junit:0.3.0");
    project
        .getDependencies()
        .add(
            "testImplementation",
            project.getDependencies().platform("org.junit:junit-bom:" + args[1]));
    project.getDependencies().add("testRuntimeOnly", "org.junit.platform:junit-platform-launcher");
    for (String path : new String[] {"testCompileClasspath", "testRuntimeClasspath"}) {
      System.out.println(
          path
              + project.getConfigurations().getByName(path).getFiles().stream()
                  .map(File::getName)
                  .sorted()
                  .toList());
    }

    Files.writeString(
        home.toPath().resolve("runtime.txt"),
        project.getConfigurations().getByName("testRuntimeClasspath").getAsPath());
    System.exit(0);
  }
}
