package io.shadowrc.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** A module's {@code target/shadowrc}, which holds what its last watched build found. */
record WorkDirectory(Path root) {
  static WorkDirectory of(MavenProject project) {
    return new WorkDirectory(Path.of(project.getBuild().getDirectory(), "shadowrc"));
  }

  /** Has a JSON report for each JVM. */
  Path forks() {
    return root.resolve("forks");
  }

  Path page() {
    return root.resolve("report.html");
  }

  Path json() {
    return root.resolve("report.json");
  }

  Path weakOuterRules() {
    return root.resolve("weak-outer.txt");
  }

  /** Removes what the last build found. */
  void startBuild(ClassPath classPath) throws IOException {
    Files.createDirectories(forks());
    for (File report : forkFiles().toList()) {
      Files.delete(report.toPath());
    }
    for (Path file : List.of(page(), json(), weakOuterRules())) {
      Files.deleteIfExists(file);
    }
    Files.write(ownList(), classPath.own().stream().map(Path::toString).toList());
    Files.write(libraryList(), classPath.libraries().stream().map(Path::toString).toList());
  }

  /** Kept because a goal that is run alone cannot resolve the build's other modules. */
  ClassPath classPath() throws IOException {
    return new ClassPath(pathsIn(ownList()), pathsIn(libraryList()));
  }

  /** In milliseconds since 1970, or 0 if no build was watched. */
  long startOfBuild() {
    return ownList().toFile().lastModified();
  }

  /** The reports, and the markers of those that were never written. */
  Stream<File> forkFiles() {
    return Stream.of(Objects.requireNonNullElse(forks().toFile().listFiles(), new File[0]));
  }

  boolean hasForks() {
    return forkFiles().findAny().isPresent();
  }

  private Path ownList() {
    return root.resolve("own-classes.txt");
  }

  private Path libraryList() {
    return root.resolve("libraries.txt");
  }

  private static List<Path> pathsIn(Path list) throws IOException {
    return Files.readAllLines(list).stream().map(Path::of).toList();
  }
}
