package samples.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Each round compiles ten classes with generics, lambdas and records, from memory to memory. The
 * checksum covers the class files, so it differs between JDKs. On JDK 17, 40 rounds make about 32
 * million objects.
 */
public final class JavacDriver {
  private static final int CLASSES = 10;

  private static final String TEMPLATE =
      """
      import java.util.*;
      import java.util.stream.*;

      class $Name<T extends Comparable<T>> {
        record Entry<T>(String word, T value) {}

        final List<Entry<T>> entries = new ArrayList<>();

        Map<String, Long> count(T least) {
          return entries.stream()
              .filter(entry -> entry.value().compareTo(least) > 0)
              .collect(Collectors.groupingBy(Entry::word, Collectors.counting()));
        }

        int rank(String word) {
          return switch (word) {
            case "$word" -> new $Next<Integer>().count(1).size();
            default -> (word + entries).length();
          };
        }
      }
      """;

  private JavacDriver() {}

  public static void main(String[] arguments) throws Exception {
    Rounds.play(arguments, 1, JavacDriver::compile);
  }

  private static String compile(Random random) throws IOException {
    List<JavaFileObject> sources = new ArrayList<>();
    for (int i = 0; i < CLASSES; i++) {
      String name = "Index" + i;
      String text =
          TEMPLATE
              .replace("$Name", name)
              .replace("$Next", "Index" + (i + 1) % CLASSES)
              .replace("$word", Words.one(random));
      sources.add(source(name, text));
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    ByteArrayOutputStream classFiles = new ByteArrayOutputStream();
    try (StandardJavaFileManager disk = javac.getStandardFileManager(null, null, UTF_8)) {
      // By default javac would search this program's class path, which an agent's jar joins.
      disk.setLocation(StandardLocation.CLASS_PATH, List.of());
      JavaFileManager files = writingTo(classFiles, disk);
      if (!javac.getTask(null, files, null, List.of("-proc:none"), null, sources).call()) {
        throw new IllegalStateException("The sources did not compile");
      }
    }
    return Integer.toString(Arrays.hashCode(classFiles.toByteArray()));
  }

  private static JavaFileObject source(String name, String text) {
    return new SimpleJavaFileObject(URI.create(name + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }

  private static JavaFileManager writingTo(OutputStream output, JavaFileManager disk) {
    return new ForwardingJavaFileManager<>(disk) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create(name + kind.extension), kind) {
          @Override
          public OutputStream openOutputStream() {
            return output;
          }
        };
      }
    };
  }
}
