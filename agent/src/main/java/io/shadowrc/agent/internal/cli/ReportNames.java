package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.options.ClassPatterns;
import io.shadowrc.agent.internal.options.Destination;
import io.shadowrc.agent.internal.options.ReportFormat;
import io.shadowrc.agent.internal.reporting.PendingReports;
import io.shadowrc.heap.internal.text.Printable;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the files that a command names. A build tool has no shell to expand a {@code *} for it. */
final class ReportNames {
  private static final String JSON = ".json";

  private final List<Path> outputs;
  private final List<Path> files = new ArrayList<>();
  private final List<String> missing = new ArrayList<>();

  /**
   * A directory stands for its JSON files. Neither it nor a {@code *} takes in the command's
   * outputs.
   */
  ReportNames(List<String> names, List<Path> outputs) throws UsageException {
    this.outputs = outputs;
    for (String name : names) {
      expand(name);
    }
  }

  List<Path> files() {
    return files;
  }

  /** The names of the reports that would have matched, had their JVMs written them. */
  List<String> missing() {
    return missing;
  }

  static String describe(List<String> missing) {
    return "a JVM was killed or halted, or still runs, and has not written "
        + String.join(", ", missing);
  }

  private void expand(String name) throws UsageException {
    // Not a Path, which on Windows cannot hold a star.
    File file = new File(name);
    if (file.isDirectory()) {
      addMatching(file, "*" + JSON);
    } else if (file.getName().contains("*") && !file.exists()) {
      addMatching(Objects.requireNonNullElse(file.getParentFile(), new File(".")), file.getName());
    } else {
      try {
        files.add(file.toPath());
      } catch (InvalidPathException impossible) {
        throw new UsageException(
            Printable.quote(name) + " cannot be a file's name here: " + impossible.getReason());
      }
    }
  }

  private void addMatching(File directory, String pattern) throws UsageException {
    ClassPatterns glob = ClassPatterns.of(List.of(withPlainEnding(pattern)));
    File[] all = directory.listFiles(File::isFile);
    int before = files.size();
    for (File each : Stream.of(all == null ? new File[0] : all).sorted().toList()) {
      String announced = PendingReports.announcedBy(each.getName());
      if (!glob.matches(withPlainEnding(announced == null ? each.getName() : announced))) {
        continue;
      }
      if (announced != null) {
        missing.add(announced);
      } else if (outputs.stream().noneMatch(out -> Destination.areOneFile(out, each.toPath()))) {
        files.add(each.toPath());
      }
    }
    if (files.size() == before) {
      throw new UsageException(
          "no report matches "
              + new File(directory, pattern)
              + (missing.isEmpty() ? "" : ": " + describe(missing)));
    }
  }

  /** A report's ending may be in any case. */
  private static String withPlainEnding(String name) {
    return ReportFormat.of(name) == ReportFormat.JSON
        ? name.substring(0, name.length() - JSON.length()) + JSON
        : name;
  }
}
