package io.shadowrc.agent.cli;

import io.shadowrc.agent.options.BadOptionException;
import io.shadowrc.agent.options.Baseline;
import io.shadowrc.agent.options.Option;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.report.Difference;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.stored.Merger;
import io.shadowrc.agent.stored.ReportReader;
import io.shadowrc.agent.stored.Review;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Shows what changed from one JSON report to another.")
final class DiffCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "OLD.json", description = "The baseline.")
  private Path oldFile = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW.json", description = "The report to compare with it.")
  private Path newFile = Path.of("");

  private final OptionTable table = OptionTable.of(Option.APP, Option.SUPPRESS, Option.FAIL_ON);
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
    Report old = Review.of(ReportReader.read(oldFile), options);
    Baseline baseline =
        new Baseline(
            String.valueOf(oldFile.getFileName()),
            old.result().patterns().stream().map(CyclePattern::id).collect(Collectors.toSet()));
    Report now =
        Review.of(ReportReader.read(newFile), options).judgedBy(options.checks().against(baseline));
    List<String> warnings =
        Merger.differences(now, old).stream().map(each -> "the new run had " + each).toList();
    return output.print(Difference.of(old, now, warnings), now.failsTheGate());
  }
}
