package io.shadowrc.agent.session;

import io.shadowrc.agent.barrier.Channel;
import io.shadowrc.agent.barrier.Gate;
import io.shadowrc.agent.install.ExitStatus;
import io.shadowrc.agent.install.Instrumenter;
import io.shadowrc.agent.install.JdkCaches;
import io.shadowrc.agent.metrics.Exporters;
import io.shadowrc.agent.options.Options;
import io.shadowrc.agent.record.Budget;
import io.shadowrc.agent.record.Inbox;
import io.shadowrc.agent.record.JvmFlags;
import io.shadowrc.agent.record.Keeper;
import io.shadowrc.agent.record.Orders;
import io.shadowrc.agent.record.Recorder;
import io.shadowrc.agent.record.Transcriber;
import io.shadowrc.agent.record.Witness;
import io.shadowrc.agent.report.Coverage;
import io.shadowrc.agent.report.Health;
import io.shadowrc.agent.report.Report;
import io.shadowrc.agent.report.Watch;
import io.shadowrc.agent.rewrite.Knowledge;
import io.shadowrc.agent.rewrite.Transformer;
import io.shadowrc.agent.track.Nursery;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.trace.Opening;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One watch of a JVM: wires the parts together, and gives reports of it. */
final class Session {
  private final Instrumentation instrumentation;
  private final Options options;
  private final boolean attached;
  private final Program program = Program.current();
  private final Knowledge knowledge = new Knowledge();
  private final Windows windows;
  private final Warnings warnings;
  private final Witness witness;
  private final Budget budget;
  private final Channel channel;
  private final Keeper keeper;
  private final TraceFile trace;
  private final Analyst analyst;
  private final Instrumenter instrumenter;
  private final Recording recording;
  private volatile @Nullable Exporters exporters;
  private volatile long memory;
  private volatile long peakMemory;

  /** {@code attached} says that the program was already running. */
  Session(Instrumentation instrumentation, Options options, Console console, boolean attached) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.attached = attached;
    this.windows = new Windows(options.schedule());
    this.warnings = new Warnings(console);
    this.witness = new Witness(instrumentation);
    this.budget = new Budget(options.memory().orElse(0));
    this.channel = new Channel(new Gate(budget.backlog(), budget.largeArray(), budget.heap()));
    this.keeper = new Keeper(channel.gate);
    this.trace = new TraceFile(warnings::say);
    this.analyst = new Analyst(options.settings(), trace);
    this.instrumenter =
        new Instrumenter(
            instrumentation,
            new Transformer(knowledge, options.exclude(), channel),
            knowledge.classes());
    this.recording =
        new Recording(instrumenter, channel, keeper, analyst, windows, this::newRecorder, console);
  }

  Options options() {
    return options;
  }

  Channel channel() {
    return channel;
  }

  /** A thread that no barrier logs. */
  AgentThread newThread(String role, Runnable work) {
    return new AgentThread(role, channel, work);
  }

  void start() {
    Path tracePath = options.trace();
    if (tracePath != null) {
      trace.open(
          tracePath,
          new Opening(
              program.name(), jvm(), app(analyst.result()), options.permanent().patterns()));
    }
    if (JvmFlags.neverCollects()) {
      recording.refuse(
          "Epsilon frees nothing, so no object would die and the agent's own garbage would fill"
              + " the heap; choose another collector");
    } else if (budget.heapIsTooSmall()) {
      recording.refuse("the heap is too small to share; raise -Xmx to 32m at least");
    } else {
      recording.start();
    }
    if (attached) {
      warnings.note(OutOfSight.describe());
    }
    if (options.prometheus().isPresent() || options.otlp().isPresent()) {
      // Asking starts the snapshots, so that the first scrape is not of an empty heap.
      analyst.latest();
      exporters =
          Exporters.start(
              options, this::latest, this::health, work -> newThread("metrics", work), this::warn);
    }
  }

  /** Says something once, on standard error and in every report from now on. */
  void warn(String warning) {
    warnings.say(warning);
  }

  /** As of a recent epoch. It never waits, and once it is used a quiet program gets epochs too. */
  Report latest() {
    return reportOf(analyst.latest());
  }

  /** As of the last epoch that was closed. */
  Report current() {
    return reportOf(analyst.current());
  }

  /** As of a full collection, now. Recording goes on. */
  Report dump() {
    recording.awaitVerdict();
    return current();
  }

  /** Why the last {@link #dump()} may count dead objects as live, if it may. */
  @Nullable String doubtAboutTheVerdict() {
    return witness.refusal();
  }

  /** Ends the recording, and gives its last report. */
  Report end() {
    Result last;
    try {
      last = recording.end();
    } finally {
      // Here the last push has the final totals, and the report has any warning about that push.
      if (exporters != null) {
        exporters.close();
      }
    }
    if (options.trace() != null) {
      trace.end(
          recording.incomplete(),
          warnings.ofRecording(options, channel, classNames(last)),
          watch(last));
    }
    return reportOf(last);
  }

  /** Gives every class its own bytecode back. To be called after {@link #end()}. */
  void restore() {
    instrumenter.restore();
    JdkCaches.forgetTheAgent();
  }

  /** To be called on the thread that exits. A JVM that was attached to keeps its status. */
  void failTheProgram() {
    if (!attached) {
      ExitStatus.raiseToFailure(instrumentation);
    }
  }

  /** Whether a summary at exit would repeat this warning to the one who has already seen it. */
  boolean hasShown(String warning) {
    return !attached && warnings.wasSaid(warning);
  }

  Health health() {
    Gate gate = channel.gate;
    return new Health(
        recording.isRunning(),
        windows.isOpen() ? gate.backlog : 0,
        gate.waitedNanos,
        windows.isOpen() ? memory : 0,
        budget.bytes(),
        windows.coverage());
  }

  private Recorder newRecorder(Inbox inbox, Orders orders) {
    Nursery nursery = new Nursery(attached ? budget.nursery() : 0);
    Transcriber transcriber =
        new Transcriber(
            instrumentation, instrumenter, knowledge, options.permanent(), inbox, nursery);
    return new Recorder(
        transcriber,
        channel,
        keeper,
        witness,
        budget,
        options.gc(),
        analyst,
        orders,
        this::noteMemory);
  }

  private void noteMemory(long bytes) {
    memory = bytes;
    peakMemory = Math.max(peakMemory, bytes);
  }

  private Report reportOf(Result result) {
    return new Report(
        program.name(),
        options.settings(),
        result,
        recording.incomplete(),
        warnings.all(options, channel, classNames(result)),
        watch(result));
  }

  private Watch watch(Result result) {
    Coverage coverage = windows.coverage();
    return new Watch(
        jvm(),
        app(result),
        coverage.elapsedMillis(),
        knowledge.classes().rewrittenCount(),
        knowledge.classes().problems(),
        witness.forcedCollections(),
        TimeUnit.NANOSECONDS.toMillis(channel.gate.waitedNanos),
        peakMemory,
        options.schedule() == null ? null : coverage);
  }

  private List<String> app(Result result) {
    return options.app().isEmpty() ? program.guessOwnClasses(result) : options.app().patterns();
  }

  /** Of the classes that are loaded, or have had objects. */
  private List<String> classNames(Result result) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      names.add(type.getName());
    }
    result.origins().keySet().forEach(origin -> names.add(origin.className()));
    return names;
  }

  private static String jvm() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }
}
