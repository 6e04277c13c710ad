package io.shadowrc.agent.cli;

import io.shadowrc.agent.options.BadOptionException;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.report.ReportFiles;
import io.shadowrc.agent.report.Summary;
import io.shadowrc.agent.report.TextReport;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.scenario.Scenario;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs the collectors on a scenario file.")
final class ReplayCommand implements Callable<Integer> {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  @Parameters(
      paramLabel = "FILE",
      description = "A heap typed by hand: new, set, hold, drop, collect.")
  private Path file = Path.of("");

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
    Options options = Options.forScenario(table.given());
    refuseToOverwriteInput(options.reports());
    Report report = replay(options);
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

  private Report replay(Options options) throws BadFileException {
    ShadowHeap heap = new ShadowHeap(options.settings());
    Epoch epoch = Scenario.read(file, options.permanent()::matches);
    Timer patience = new Timer("shadowrc-patience", true);
    if (options.settings().scans() == Settings.Scans.EXACT && !options.quiet()) {
      patience.schedule(new SlowScansHint(), PATIENCE.toMillis());
    }
    try {
      heap.accept(epoch);
    } finally {
      patience.cancel();
    }
    List<String> warnings = new ArrayList<>(options.weakWarnings());
    for (String pattern : options.permanent().unmatched()) {
      warnings.add("the permanent pattern '" + pattern + "' matched no type");
    }
    return new Report(
        String.valueOf(file.getFileName()),
        options.settings(),
        heap.finish(),
        null,
        warnings,
        null);
  }

  private void refuseToOverwriteInput(List<Path> reports) throws UsageException {
    for (Path report : reports) {
      try {
        if (Files.isRegularFile(report) && Files.isSameFile(report, file)) {
          throw new UsageException("the report " + report + " would overwrite the scenario");
        }
      } catch (IOException e) {
        // The scenario cannot be read either, and reading it says so.
      }
    }
  }

  /** Exact scans are quadratic on some heaps, and a silent wait would look like a hang. */
  private final class SlowScansHint extends TimerTask {
    @Override
    public void run() {
      err.print("shadowrc: still scanning; --scans sampled gives the same outcomes sooner\n");
      err.flush();
    }
  }
}
