package io.shadowrc.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassPathTest {
  @TempDir Path directory;

  @Test
  void namesEachTopPackageOnce() throws IOException {
    Path own = classes("shop/Order", "shop/db/Row", "shopping/List$1", "com/acme/util/Text");

    assertThat(patterns(own, jar("com/acme/Library", "org/lib/Tree")))
        .containsExactly("com.acme.util.*", "shop.*", "shopping.*");
  }

  @Test
  void namesTheClassesOfAPackageThatHasALibraryBelowIt() throws IOException {
    Path own = classes("acme/Main", "acme/Main$Part", "acme/db/Row");

    assertThat(patterns(own, jar("acme/json/Parser")))
        .containsExactly("acme.Main", "acme.Main$*", "acme.db.*");
  }

  @Test
  void namesTheClassesOfTheUnnamedPackageAndNothingThatIsNoClass() throws IOException {
    Path own = classes("Main$1", "module-info", "docs/package-info", "META-INF/versions/21/Main");
    Path pom = Files.writeString(directory.resolve("bom.pom"), "<project/>");

    assertThat(patterns(own, pom, directory.resolve("absent"))).containsExactly("Main", "Main$*");
  }

  private static List<String> patterns(Path own, Path... libraries) throws IOException {
    return new ClassPath(List.of(own), List.of(libraries)).appPatterns();
  }

  private Path classes(String... names) throws IOException {
    Path root = directory.resolve("classes");
    for (String name : names) {
      Path file = root.resolve(name + ".class");
      Files.createDirectories(file.getParent());
      Files.createFile(file);
    }
    return root;
  }

  private Path jar(String... names) throws IOException {
    Path jar = directory.resolve("library.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name + ".class"));
      }
    }
    return jar;
  }
}
