package io.shadowrc.agent.session;

import io.shadowrc.agent.barrier.Channel;
import io.shadowrc.agent.barrier.Gate;
import io.shadowrc.agent.install.ExitHook;
import io.shadowrc.agent.install.Instrumenter;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.record.Budget;
import io.shadowrc.agent.record.JvmFlags;
import io.shadowrc.agent.record.Keeper;
import io.shadowrc.agent.record.Recorder;
import io.shadowrc.agent.record.Transcriber;
import io.shadowrc.agent.record.Witness;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.report.ReportFiles;
import io.shadowrc.agent.report.Summary;
import io.shadowrc.agent.report.Watch;
import io.shadowrc.agent.rewrite.Knowledge;
import io.shadowrc.agent.rewrite.Transformer;
import io.shadowrc.heap.result.Result;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;

/** One watch of a JVM: wires the parts together, and reports when it ends. */
final class Session {
  private final Instrumentation instrumentation;
  private final Options options;
  private final Console console;
  private final Program program = Program.current();
  private final Knowledge knowledge = new Knowledge();
  private final Witness witness;
  private final LongAccumulator peakMemory = new LongAccumulator(Math::max, 0);
  private final long startNanos = System.nanoTime();
  private final Budget budget;
  private final Channel channel;
  private final Keeper keeper;
  private final Analyst analyst;
  private final Instrumenter instrumenter;
  private final Recording recording;

  Session(Instrumentation instrumentation, Options options) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.console = new Console(options.quiet());
    this.witness = new Witness(instrumentation);
    this.budget = new Budget(options.memory().orElse(0));
    this.channel = new Channel(new Gate(budget.backlog(), budget.largeArray(), budget.heap()));
    this.keeper = new Keeper(channel.gate);
    this.analyst = new Analyst(options.settings());
    this.instrumenter =
        new Instrumenter(
            instrumentation,
            new Transformer(knowledge, options.exclude(), channel),
            knowledge.classes());
    this.recording =
        new Recording(instrumenter, channel, keeper, analyst, this::newRecorder, console);
  }

  void start() {
    boolean wasMuted = channel.mute();
    try {
      // The thread that exits may be interrupted, short of stack, or short of permissions.
      AgentThread reporter = new AgentThread("reporter", channel, this::end);
      ExitHook.set(reporter::runToEnd);
      if (JvmFlags.neverCollects()) {
        recording.refuse(
            "Epsilon frees nothing, so no object would die and the agent's own garbage would fill the heap; choose another collector");
      } else if (budget.heapIsTooSmall()) {
        recording.refuse("the heap is too small to share; raise -Xmx to 32m at least");
      } else {
        recording.start();
      }
    } finally {
      channel.unmute(wasMuted);
    }
  }

  /** Ends the recording, writes the reports and prints the summary. */
  private void end() {
    try {
      Report report = reportOf(recording.end());
      List<Path> written = new ArrayList<>();
      for (Path file : options.reports()) {
        List<String> failures = ReportFiles.write(report, List.of(file));
        failures.forEach(console::say);
        if (failures.isEmpty()) {
          written.add(file);
        }
      }
      if (!options.quiet()) {
        console.print(Summary.of(report, written));
      }
    } catch (RuntimeException | Error trouble) {
      console.say(Failures.describe("the report", trouble));
    }
  }

  private Recorder newRecorder() {
    Transcriber transcriber =
        new Transcriber(
            instrumentation, instrumenter, knowledge, options.permanent(), channel, keeper);
    return new Recorder(
        transcriber,
        channel,
        keeper,
        witness,
        budget,
        options.gc(),
        analyst,
        peakMemory::accumulate);
  }

  private Report reportOf(Result result) {
    Watch watch =
        new Watch(
            System.getProperty("java.vm.name") + " " + Runtime.version(),
            options.app().isEmpty() ? program.guessOwnClasses(result) : options.app().patterns(),
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
            knowledge.classes().rewrittenCount(),
            knowledge.classes().problems(),
            witness.forcedCollections(),
            TimeUnit.NANOSECONDS.toMillis(channel.gate.waitedNanos),
            peakMemory.get());
    List<String> warnings =
        Warnings.of(options, channel, instrumentation.getAllLoadedClasses(), result);
    return new Report(
        program.name(), options.settings(), result, recording.incomplete(), warnings, watch);
  }
}
