package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.gate.GatedPatterns;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Destination;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.options.ReportFormat;
import io.shadowrc.agent.internal.reporting.WholeFile;
import io.shadowrc.agent.internal.reporting.json.BaselineJson;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "baseline",
    description = "Accepts the patterns of some JSON reports, in a file that is easy to review.")
final class BaselineCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "REPORT.json",
      arity = "1..*",
      description = "A report, a directory of them, or a name in which * stands for any text.")
  private List<String> names = new ArrayList<>();

  private final OptionTable table =
      OptionTable.of(Option.REPORT, Option.APP, Option.SCOPE, Option.SUPPRESS);
  private final Output output;

  BaselineCommand(Output output) {
    this.output = output;
  }

  CommandLine commandLine() {
    return table.addTo(this);
  }

  @Override
  public Integer call() throws BadOptionException, BadFileException, UsageException {
    Options options = Options.forRecording(table.given());
    if (options.reports().size() != 1
        || ReportFormat.of(options.reports().get(0).toString()) != ReportFormat.JSON) {
      throw new UsageException("name the one file to write, as in --report known.json");
    }
    Report report = StoredReports.merge(names, options);
    if (report.sampling() != null) {
      throw new UsageException("a sampled report misses rare patterns; record in exact mode");
    }
    if (report.incomplete() != null) {
      throw new UsageException("an incomplete report may lack patterns: " + report.incomplete());
    }
    List<CyclePattern> accepted =
        report.result().patterns().stream()
            .filter(new GatedPatterns(report, options.scope())::include)
            .toList();
    Path file = options.reports().get(0);
    try {
      WholeFile.write(file, out -> BaselineJson.write(accepted, out));
    } catch (IOException unwritable) {
      throw new UsageException(Destination.cannotWrite(file, unwritable));
    }
    return output.print(
        file + " accepts " + Figures.count(accepted.size(), "pattern") + "\n", false);
  }
}
