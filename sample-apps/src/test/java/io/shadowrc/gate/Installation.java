package io.shadowrc.gate;

import io.shadowrc.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** ShadowRC as {@code mvn install} leaves it, from a copy of the sources. It is made once. */
final class Installation {
  static final Path REPOSITORY = install();

  private Installation() {}

  /** A file of an artifact, such as its {@code -sources.jar}. */
  static Path file(String artifact, String ending) {
    return REPOSITORY.resolve("io/shadowrc/" + artifact + "/0.1.0/" + artifact + "-0.1.0" + ending);
  }

  private static Path install() {
    Path repository = Scratch.newDirectory();
    // The developer's own repository serves as a cache, and gets no ShadowRC.
    linkAllBut("io", UserProject.USUAL_REPOSITORY, repository);
    linkAllBut("shadowrc", UserProject.USUAL_REPOSITORY.resolve("io"), repository.resolve("io"));
    UserProject.copy("..", "clone", repository)
        .maven(
            "install",
            "--projects=agent/maven-plugin",
            "--also-make",
            "-Pquick",
            "-Dmaven.test.skip",
            "-Dspotless.check.skip",
            "-Djapicmp.skip")
        .succeeded();
    return repository;
  }

  private static void linkAllBut(String name, Path from, Path to) {
    try {
      Files.createDirectories(to);
      for (File each : from.toFile().listFiles(file -> !file.getName().equals(name))) {
        Files.createSymbolicLink(to.resolve(each.getName()), each.toPath());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
