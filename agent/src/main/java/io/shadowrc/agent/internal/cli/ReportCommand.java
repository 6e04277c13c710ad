package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.text.BadFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Renders a JSON report, or merges several.")
final class ReportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE.json",
      arity = "1..*",
      description = "A report, a directory of them, or a name in which * stands for any text.")
  private List<String> names = new ArrayList<>();

  private final OptionTable table =
      OptionTable.of(
          Option.REPORT,
          Option.QUIET,
          Option.APP,
          Option.SCOPE,
          Option.SUPPRESS,
          Option.BASELINE,
          Option.FAIL_ON);
  private final Output output;

  ReportCommand(Output output) {
    this.output = output;
  }

  CommandLine commandLine() {
    return table.addTo(this);
  }

  @Override
  public Integer call() throws BadOptionException, BadFileException, UsageException {
    Options options = Options.forRecording(table.given());
    Gate gate = Gate.of(options);
    Report report = StoredReports.merge(names, options);
    gate.checkCanJudge(report);
    return output.publish(report, gate, options);
  }
}
