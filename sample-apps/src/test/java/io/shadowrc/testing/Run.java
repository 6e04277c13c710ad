package io.shadowrc.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a forked JVM did. */
public record Run(List<String> command, Path directory, int status, String out, String err) {
  /** Fails, showing all that the JVM printed, unless its exit status was 0. */
  public Run succeeded() {
    if (status != 0) {
      throw new AssertionError("Failed: " + this);
    }
    return this;
  }

  /** The report of a watched run. */
  public Report report() {
    return report(Fork.REPORT);
  }

  /** A JSON report, named relative to the working directory. */
  public Report report(String file) {
    Path path = directory.resolve(file);
    if (!Files.exists(path)) {
      throw new AssertionError("Wrote no " + file + ": " + this);
    }
    return Report.read(path);
  }

  @Override
  public String toString() {
    return "%s%nexit status %d%n--- standard output%n%s--- standard error%n%s"
        .formatted(String.join(" ", command), status, out, err);
  }
}
