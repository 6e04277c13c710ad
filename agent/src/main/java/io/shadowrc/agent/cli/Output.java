package io.shadowrc.agent.cli;

import io.shadowrc.agent.control.Reply;
import io.shadowrc.agent.options.Destination;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.report.ReportFiles;
import io.shadowrc.agent.report.Summary;
import io.shadowrc.agent.report.TextReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.ExitCode;

/** Hands over what a command has worked out, and gives the command's exit status. */
record Output(PrintWriter out, PrintWriter err) {
  /** Judges the report, and writes it to the files that were asked for, or else prints it. */
  int publish(Report found, Options options) {
    Report report = found.judgedBy(options.checks());
    boolean failed = options.checks().canFail() && report.failsTheGate();
    if (options.reports().isEmpty()) {
      return print(TextReport.of(report), failed);
    }
    List<String> failures = ReportFiles.write(report, options.reports());
    if (failures.isEmpty() && !options.quiet()) {
      err.print(Summary.of(report, options.reports()));
    }
    failures.forEach(failure -> Errors.print(err, failure));
    return failures.isEmpty() ? status(failed) : ExitCode.USAGE;
  }

  int print(String text, boolean failedTheGate) {
    out.print(text);
    return out.checkError()
        ? Errors.print(err, "cannot write to standard output")
        : status(failedTheGate);
  }

  static void refuseToOverwrite(Path input, String kind, Options options) throws UsageException {
    for (Path report : options.reports()) {
      if (Destination.areOneFile(report, input)) {
        throw new UsageException("the report " + report + " would overwrite the " + kind);
      }
    }
  }

  private static int status(boolean failedTheGate) {
    return failedTheGate ? Reply.CHECK_FAILED : Reply.DONE;
  }
}
