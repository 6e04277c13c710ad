package io.shadowrc.agent.internal.reporting;

import io.shadowrc.agent.internal.options.ReportFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An empty, hidden file beside each report that a fork has yet to write. If the fork is killed it
 * stays, and so a merge of the directory knows what it lacks.
 */
public final class PendingReports {
  private static final String ENDING = ".pending";

  private final Map<Path, File> markers = new HashMap<>();

  /** Only a JSON report with the process id in its name is taken for one of several. */
  public synchronized void announce(List<Path> reports) {
    String pid = Long.toString(ProcessHandle.current().pid());
    for (Path report : reports) {
      String name = String.valueOf(report.getFileName());
      File marker = report.resolveSibling("." + name + ENDING).toFile();
      try {
        if (ReportFormat.of(name) == ReportFormat.JSON && name.contains(pid)) {
          marker.createNewFile();
          markers.put(report, marker);
        }
      } catch (IOException nameTooLong) {
        // The report itself was found to be writable.
      }
    }
  }

  /** Of the reports that have been written, or of all. */
  public synchronized void withdraw(boolean all) {
    markers.forEach(
        (report, marker) -> {
          if (all || report.toFile().exists()) {
            marker.delete();
          }
        });
    markers.clear();
  }

  /** The name of the report that a file of this name announces, if it does. */
  public static @Nullable String announcedBy(String name) {
    return name.startsWith(".") && name.endsWith(ENDING) && name.length() > ENDING.length()
        ? name.substring(1, name.length() - ENDING.length())
        : null;
  }
}
