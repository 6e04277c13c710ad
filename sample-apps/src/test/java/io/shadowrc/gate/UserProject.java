package io.shadowrc.gate;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A copy of a project, outside the checkout, with the Maven repository that it is built from. */
record UserProject(Path directory, Path repository) {
  static final Path USUAL_REPOSITORY = Path.of(System.getProperty("maven.repository"));

  private static final Set<String> NOT_IN_A_CLONE = Set.of(".git", "target", "node_modules");

  static UserProject copy(String source, String newName, Path repository) {
    Path copy = Scratch.newDirectory().resolve(newName);
    try {
      copy(new File(source), copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new UserProject(copy, repository);
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  void edit(String name, String from, String to) throws IOException {
    Files.writeString(file(name), Files.readString(file(name)).replace(from, to));
  }

  Run maven(String... arguments) {
    String script = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    Path maven = Path.of(System.getProperty("maven.home"), "bin", script);
    return run(List.of(maven.toString(), "-B", "-ntp"), arguments);
  }

  Run gradle(String... arguments) {
    Path home = Path.of("target/gradle-home").toAbsolutePath();
    return run(List.of("gradle", "--no-daemon", "--gradle-user-home=" + home), arguments);
  }

  private Run run(List<String> tool, String... arguments) {
    List<String> command = new ArrayList<>(tool);
    command.add("-Dmaven.repo.local=" + repository);
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    // These tests are about the build, and not about the barrier.
    builder.environment().put("JDK_JAVA_OPTIONS", Fork.FIRST_COMPILER_ONLY);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return new Running(builder, Duration.ofMinutes(6)).finish();
  }

  private static void copy(File source, Path target) throws IOException {
    Files.copy(source.toPath(), target);
    for (File inside : source.isDirectory() ? source.listFiles() : new File[0]) {
      if (!NOT_IN_A_CLONE.contains(inside.getName())) {
        copy(inside, target.resolve(inside.getName()));
      }
    }
  }
}
