package io.shadowrc.agent.cli;

import io.shadowrc.agent.options.BadOptionException;
import io.shadowrc.agent.options.Option;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.report.ReportFiles;
import io.shadowrc.agent.report.Summary;
import io.shadowrc.agent.report.TextReport;
import io.shadowrc.heap.text.BadFileException;
import io.shadowrc.heap.trace.TraceReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs the collectors on a trace or a scenario.")
final class ReplayCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "FILE",
      description =
          "A trace that the option trace recorded, or a heap typed by hand: new, set, hold, drop, collect.")
  private Path file = Path.of("");

  @picocli.CommandLine.Option(
      names = "--explain",
      description =
          "Show each step that the collectors take in a scenario. Without --collectors: those of "
              + ScenarioReplay.EXPLAINED
              + ".")
  private boolean explain;

  private final OptionTable table;
  private final PrintWriter out;
  private final PrintWriter err;

  ReplayCommand(OptionTable table, PrintWriter out, PrintWriter err) {
    this.table = table;
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws BadOptionException, BadFileException, UsageException {
    boolean isTrace = TraceReader.isTrace(file);
    if (isTrace && explain) {
      throw new UsageException("option '--explain' applies to a scenario, and not to a trace");
    }
    Options options =
        isTrace ? Options.forTrace(table.given()) : Options.forScenario(table.given());
    refuseToOverwriteInput(options.reports(), isTrace ? "trace" : "scenario");
    Report report =
        isTrace
            ? TraceReplay.run(file, options, err)
            : ScenarioReplay.run(file, options, explained(options), err);
    if (options.reports().isEmpty()) {
      out.print(TextReport.of(report));
      return out.checkError() ? Errors.print(err, "cannot write to standard output") : ExitCode.OK;
    }
    List<String> failures = ReportFiles.write(report, options.reports());
    if (failures.isEmpty() && !options.quiet()) {
      err.print(Summary.of(report, options.reports()));
    }
    failures.forEach(failure -> Errors.print(err, failure));
    return failures.isEmpty() ? ExitCode.OK : ExitCode.USAGE;
  }

  private List<String> explained(Options options) {
    if (!explain) {
      return List.of();
    }
    boolean chosen = table.given().stream().anyMatch(each -> each.option() == Option.COLLECTORS);
    return chosen ? options.settings().collectors() : List.of(ScenarioReplay.EXPLAINED);
  }

  private void refuseToOverwriteInput(List<Path> reports, String kind) throws UsageException {
    for (Path report : reports) {
      try {
        if (Files.isRegularFile(report) && Files.isSameFile(report, file)) {
          throw new UsageException("the report " + report + " would overwrite the " + kind);
        }
      } catch (IOException e) {
        // The input cannot be read either, and reading it says so.
      }
    }
  }
}
