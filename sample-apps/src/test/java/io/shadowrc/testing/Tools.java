package io.shadowrc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** Programs other than {@code java}. */
public final class Tools {
  public static final Path MONITORING = Path.of("../docs/monitoring").toAbsolutePath().normalize();

  private Tools() {}

  public static boolean isOnPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  /** Skips the test if a tool is missing, or fails it under {@code -DKIND.required}. */
  public static void need(String kind, boolean present, String remedy) {
    if (Boolean.getBoolean(kind + ".required")) {
      assertThat(present).as(remedy).isTrue();
    }
    assumeTrue(present, remedy);
  }

  public static Running start(Path directory, String... command) {
    return new Running(
        new ProcessBuilder(command).directory(directory.toFile()), Duration.ofMinutes(4));
  }

  public static Run run(Path directory, String... command) {
    return start(directory, command).finish();
  }
}
