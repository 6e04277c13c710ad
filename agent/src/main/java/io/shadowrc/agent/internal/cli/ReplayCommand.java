package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.internal.trace.TraceReader;
import io.shadowrc.heap.text.BadFileException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs the collectors on a trace or a scenario.")
final class ReplayCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "FILE",
      description =
          "A trace that the option trace recorded, or a heap typed by hand: new, set, hold, drop, collect, thread.")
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
        isTrace ? Options.forRecording(table.given()) : Options.forScenario(table.given());
    Gate gate = Gate.of(options);
    options.refuseToOverwrite(file, isTrace ? "trace" : "scenario");
    Report report =
        isTrace
            ? TraceReplay.run(file, options, err)
            : ScenarioReplay.run(file, options, explained(options), err);
    return new Output(out, err).publish(report, gate, options);
  }

  private List<String> explained(Options options) {
    if (!explain) {
      return List.of();
    }
    boolean chosen = table.given().stream().anyMatch(each -> each.option() == Option.COLLECTORS);
    return chosen ? options.settings().collectors() : List.of(ScenarioReplay.EXPLAINED);
  }
}
