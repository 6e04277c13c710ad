package io.shadowrc.agent.cli;

import io.shadowrc.agent.options.BadOptionException;
import io.shadowrc.agent.options.Option;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.stored.Merger;
import io.shadowrc.agent.stored.Review;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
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
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      files.addAll(ReportNames.expand(name, options.reports()));
    }
    for (Path file : files) {
      Output.refuseToOverwrite(file, "input", options);
    }
    return output.publish(Review.of(Merger.read(files), options), options);
  }
}
