package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.gate.GatedPatterns;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.json.JsonReport;
import io.shadowrc.agent.internal.reporting.merge.ReportMerger;
import io.shadowrc.agent.internal.reporting.merge.StoredReportOptions;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.text.Difference;
import io.shadowrc.agent.internal.reporting.text.SampledDifference;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Shows what changed from one JSON report to another.")
final class DiffCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "OLD.json", description = "The baseline.")
  private Path oldFile = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW.json", description = "The report to compare with it.")
  private Path newFile = Path.of("");

  private final OptionTable table =
      OptionTable.of(Option.APP, Option.SCOPE, Option.SUPPRESS, Option.FAIL_ON);
  private final Output output;

  DiffCommand(Output output) {
    this.output = output;
  }

  CommandLine commandLine() {
    return table.addTo(this);
  }

  @Override
  public Integer call() throws BadOptionException, BadFileException {
    Options options = Options.forRecording(table.given());
    Gate gate = Gate.of(options);
    Report old = StoredReportOptions.of(JsonReport.read(oldFile), options);
    Report found = StoredReportOptions.of(JsonReport.read(newFile), options);
    if (old.mode() != found.mode()) {
      throw new BadFileException(
          newFile.toString(),
          "cannot be compared with "
              + oldFile
              + ", for one is sampled and the other exact, and they count different things; record both in one mode");
    }
    gate.checkCanJudge(found);
    if (found.sampling() != null) {
      return output.print(SampledDifference.of(old, found), false);
    }
    Report now = gate.against(String.valueOf(oldFile.getFileName()), old).judge(found);
    List<String> warnings =
        ReportMerger.differences(now, old).stream().map(each -> "the new run had " + each).toList();
    return output.print(
        Difference.of(old, now, warnings, new GatedPatterns(now, options.scope())::include),
        now.failsTheGate());
  }
}
