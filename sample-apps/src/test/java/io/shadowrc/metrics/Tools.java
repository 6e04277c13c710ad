package io.shadowrc.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** Programs other than {@code java}. */
final class Tools {
  static final Path MONITORING = Path.of("../docs/monitoring").toAbsolutePath().normalize();

  private Tools() {}

  static boolean isOnPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  /** Skips the test if a tool is missing, or fails it under {@code -Dmonitoring.required}. */
  static void need(boolean present, String remedy) {
    if (Boolean.getBoolean("monitoring.required")) {
      assertThat(present).as(remedy).isTrue();
    }
    assumeTrue(present, remedy);
  }

  static Running start(Path directory, String... command) {
    return new Running(
        new ProcessBuilder(command).directory(directory.toFile()), Duration.ofMinutes(4));
  }

  static Run run(Path directory, String... command) {
    return start(directory, command).finish();
  }
}
