package io.shadowrc.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** A module, and those modules of the same build that it depends on. */
final class OwnModules {
  private final List<MavenProject> modules = new ArrayList<>();
  private final List<Path> own = new ArrayList<>();
  private final List<Path> libraries = new ArrayList<>();

  OwnModules(MavenProject project, List<MavenProject> wholeBuild) {
    modules.add(project);
    own.addAll(outputsOf(project));
    for (Artifact artifact : project.getArtifacts()) {
      Optional<MavenProject> module =
          wholeBuild.stream().filter(each -> builds(each, artifact)).findFirst();
      if (module.isEmpty()) {
        libraries.add(artifact.getFile().toPath());
        continue;
      }
      modules.add(module.get());
      // Its jar is the second choice, since that may bundle libraries.
      List<Path> outputs = outputsOf(module.get()).stream().filter(Files::exists).toList();
      own.addAll(outputs.isEmpty() ? List.of(artifact.getFile().toPath()) : outputs);
    }
  }

  ClassPath classPath() {
    return new ClassPath(own, libraries);
  }

  /** The Java sources, main and test, in which a word occurs. */
  List<Path> sourcesWith(String asciiWord) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path root : sourceRoots()) {
      try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : files.filter(OwnModules::isJavaSource).toList()) {
          if (Files.readString(file, ISO_8859_1).contains(asciiWord)) {
            found.add(file);
          }
        }
      }
    }
    return found;
  }

  private List<Path> sourceRoots() {
    return modules.stream()
        .flatMap(each -> Stream.of(each.getCompileSourceRoots(), each.getTestCompileSourceRoots()))
        .flatMap(List::stream)
        .distinct()
        .map(Path::of)
        .filter(Files::isDirectory)
        .toList();
  }

  private static boolean isJavaSource(Path file) {
    return file.toString().endsWith(".java") && Files.isRegularFile(file);
  }

  private static boolean builds(MavenProject module, Artifact artifact) {
    return module.getGroupId().equals(artifact.getGroupId())
        && module.getArtifactId().equals(artifact.getArtifactId())
        && module.getVersion().equals(artifact.getBaseVersion());
  }

  private static List<Path> outputsOf(MavenProject module) {
    return List.of(
        Path.of(module.getBuild().getOutputDirectory()),
        Path.of(module.getBuild().getTestOutputDirectory()));
  }
}
