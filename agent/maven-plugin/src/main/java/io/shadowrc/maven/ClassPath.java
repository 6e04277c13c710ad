package io.shadowrc.maven;

import static io.shadowrc.heap.internal.naming.ClassNames.outermost;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The directories and jars that tests run with: the project's own, and the others. */
record ClassPath(List<Path> own, List<Path> libraries) {
  private static final String ENDING = ".class";

  /**
   * The option {@code app} for just the own classes. A package goes by its name, unless a library
   * has classes in or below it.
   */
  List<String> appPatterns() throws IOException {
    NavigableSet<String> others = classesIn(libraries);
    NavigableSet<String> names = classesIn(own);
    List<String> prefixes =
        names.stream()
            .map(ClassPath::prefixOf)
            .distinct()
            .filter(prefix -> !prefix.isEmpty() && !startsAny(prefix, others))
            .toList();
    NavigableSet<String> patterns = new TreeSet<>();
    for (String name : names) {
      prefixes.stream()
          .filter(name::startsWith)
          .min(String::compareTo)
          .ifPresentOrElse(
              shortest -> patterns.add(shortest + "*"),
              () -> patterns.addAll(List.of(outermost(name), outermost(name) + "$*")));
    }
    return List.copyOf(patterns);
  }

  /** The package and its dot. */
  private static String prefixOf(String className) {
    return className.substring(0, className.lastIndexOf('.') + 1);
  }

  private static boolean startsAny(String prefix, NavigableSet<String> names) {
    String next = names.ceiling(prefix);
    return next != null && next.startsWith(prefix);
  }

  private static NavigableSet<String> classesIn(List<Path> entries) throws IOException {
    List<String> files = new ArrayList<>();
    for (Path entry : entries) {
      files.addAll(filesIn(entry));
    }
    NavigableSet<String> names = new TreeSet<>();
    for (String file : files) {
      // No class has a hyphen in its name, unlike META-INF, module-info and package-info.
      if (file.endsWith(ENDING) && !file.contains("-")) {
        String name = file.substring(0, file.length() - ENDING.length());
        names.add(name.replace('/', '.').replace(File.separatorChar, '.'));
      }
    }
    return names;
  }

  private static List<String> filesIn(Path entry) throws IOException {
    if (!Files.exists(entry)) {
      return List.of();
    }
    if (Files.isDirectory(entry)) {
      try (Stream<Path> files = Files.walk(entry)) {
        return files.map(file -> entry.relativize(file).toString()).toList();
      }
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.stream().map(ZipEntry::getName).toList();
    } catch (ZipException noJar) {
      // A pom or a native library can be a dependency too.
      return List.of();
    }
  }
}
