package io.shadowrc.agent.internal.gate;

import io.shadowrc.agent.internal.reporting.json.JsonReport;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The patterns that an earlier report had among its dead objects.
 *
 * @param name the file's, without its directory
 */
record Baseline(String name, Set<String> ids) {
  static Baseline of(String name, Report report) {
    return new Baseline(
        name,
        report.result().patterns().stream().map(CyclePattern::id).collect(Collectors.toSet()));
  }

  static Baseline read(Path file) throws BadFileException {
    return new Baseline(
        String.valueOf(file.getFileName()), Set.copyOf(JsonReport.readPatternIds(file)));
  }
}
