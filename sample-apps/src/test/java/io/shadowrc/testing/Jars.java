package io.shadowrc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Packs test classes into jars. */
public final class Jars {
  private Jars() {}

  public static Path of(Map<String, String> attributes, Class<?>... classes) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    Path jar = Scratch.newDirectory().resolve("host.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Class<?> type : classes) {
        String name = Type.getInternalName(type) + ".class";
        out.putNextEntry(new JarEntry(name));
        Files.copy(Fork.locationOf(type).resolve(name), out);
      }
    }
    return jar;
  }

  /** The jars on the tests' own class path whose names start with one of these. */
  public static Path[] named(String... prefixes) {
    List<Path> all =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    List<Path> found = new ArrayList<>();
    for (String prefix : prefixes) {
      List<Path> some =
          all.stream().filter(jar -> jar.getFileName().toString().startsWith(prefix)).toList();
      assertThat(some).as("jars named %s*", prefix).isNotEmpty();
      found.addAll(some);
    }
    return found.toArray(Path[]::new);
  }
}
