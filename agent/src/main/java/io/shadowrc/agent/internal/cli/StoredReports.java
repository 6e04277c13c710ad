package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.merge.ReportMerger;
import io.shadowrc.agent.internal.reporting.merge.StoredReportOptions;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.List;

/** The reports that a command names, as one. */
final class StoredReports {
  private StoredReports() {}

  static Report merge(List<String> names, Options options)
      throws BadOptionException, BadFileException, UsageException {
    ReportNames found = new ReportNames(names, options.reports());
    for (Path file : found.files()) {
      options.refuseToOverwrite(file, "input");
    }
    Report merged = StoredReportOptions.of(ReportMerger.read(found.files()), options);
    return found.missing().isEmpty()
        ? merged
        : merged.incompleteBecause(ReportNames.describe(found.missing()));
  }
}
