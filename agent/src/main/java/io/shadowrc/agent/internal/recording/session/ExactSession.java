package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.options.Existing;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.recording.barrier.Backpressure;
import io.shadowrc.agent.internal.recording.barrier.Channel;
import io.shadowrc.agent.internal.recording.cache.CacheDirectory;
import io.shadowrc.agent.internal.recording.install.Instrumenter;
import io.shadowrc.agent.internal.recording.launch.OwnJar;
import io.shadowrc.agent.internal.recording.recorder.AttachEstimate;
import io.shadowrc.agent.internal.recording.recorder.Budget;
import io.shadowrc.agent.internal.recording.recorder.CompilerDirectives;
import io.shadowrc.agent.internal.recording.recorder.EpochSchedule;
import io.shadowrc.agent.internal.recording.recorder.EpochWriter;
import io.shadowrc.agent.internal.recording.recorder.ExistingObjects;
import io.shadowrc.agent.internal.recording.recorder.JvmCollector;
import io.shadowrc.agent.internal.recording.recorder.LocalsLister;
import io.shadowrc.agent.internal.recording.recorder.LogMerger;
import io.shadowrc.agent.internal.recording.recorder.MemoryAccount;
import io.shadowrc.agent.internal.recording.recorder.Recorder;
import io.shadowrc.agent.internal.recording.recorder.RecorderControl;
import io.shadowrc.agent.internal.recording.recorder.Throttle;
import io.shadowrc.agent.internal.recording.rewrite.LoggedReads;
import io.shadowrc.agent.internal.recording.rewrite.ProgramMetadata;
import io.shadowrc.agent.internal.recording.rewrite.Transformer;
import io.shadowrc.agent.internal.recording.tracking.RecheckQueue;
import io.shadowrc.agent.internal.reporting.model.Coverage;
import io.shadowrc.agent.internal.reporting.model.Health;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.internal.trace.TraceHeader;
import io.shadowrc.heap.result.Result;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Exact mode: wires the barriers, the recorder and the shadow heap together. */
final class ExactSession extends Session {
  private final ProgramMetadata metadata;
  private final MemoryAccount account = new MemoryAccount();
  private final Phase phase = new Phase();
  private final Windows windows;
  private final JvmCollector jvmCollector;
  private final Budget budget;
  private final ExistingObjects existing;
  private final Channel channel;
  private final Throttle throttle;
  private final TraceFile trace;
  private final Analysis analysis;
  private final Transformer transformer;
  private final Instrumenter instrumenter;
  private final Recording recording;
  private final CompilerDirectives directives;

  ExactSession(
      Instrumentation instrumentation, Options options, Console console, boolean attached) {
    super(instrumentation, options, console, attached);
    this.metadata = new ProgramMetadata(new LoggedReads(options.weak().patterns()));
    this.windows = new Windows(options.schedule());
    this.jvmCollector = new JvmCollector(instrumentation);
    this.budget = new Budget(options.memory().orElse(0), attached && options.memory().isEmpty());
    // At a launch, only the JDK's own start-up is older than the agent.
    boolean mayChoose = attached || options.schedule() != null;
    this.existing =
        new ExistingObjects(
            options.existing() == null && !mayChoose ? Existing.READ : options.existing(),
            budget,
            jvmCollector);
    this.channel =
        new Channel(new Backpressure(budget.backlog(), budget.largeArray(), budget.heap()));
    this.throttle = new Throttle(channel.backpressure(), attached ? 2 * budget.backlog() : 0);
    this.trace = new TraceFile(warnings::say);
    this.directives =
        new CompilerDirectives(
            instrumentation,
            () ->
                warnings.note(
                    "the JVM took no compiler directives, so recording was a little slower"));
    this.transformer = new Transformer(metadata, options.exclude(), channel);
    this.analysis =
        new Analysis(
            options.settings(),
            trace,
            account,
            showsOnlyProgress(),
            transformer::hasSeenTheProgramBegin,
            directives::add);
    this.instrumenter = new Instrumenter(instrumentation, transformer, metadata.classes());
    this.recording =
        new Recording(
            instrumenter,
            channel,
            throttle,
            analysis,
            windows,
            existing,
            phase,
            this::newRecorder,
            console);
  }

  @Override
  void unrecorded(Runnable work) {
    boolean wasMuted = channel.mute();
    try {
      work.run();
    } finally {
      channel.unmute(wasMuted);
    }
  }

  @Override
  AgentThread newThread(String role, Runnable work) {
    return new AgentThread(role, channel, work);
  }

  @Override
  void startRecording() {
    Path tracePath = options.trace();
    if (tracePath != null) {
      trace.open(
          tracePath,
          new TraceHeader(
              program.name(), jvm(), app(analysis.result()), options.permanent().patterns()));
    }
    String refusal = refusal();
    if (refusal != null) {
      recording.refuse(refusal);
      return;
    }
    prepareTheTrial();
    if (attached) {
      directives.add();
    } else if (!options.noCache()) {
      openTheCache();
    }
    recording.start();
    if (attached) {
      warnings.note(AttachCaveat.describe());
    }
  }

  @Override
  Report latest() {
    return reportOf(analysis.latest());
  }

  @Override
  Report current() {
    return reportOf(analysis.current());
  }

  @Override
  Report dump() {
    recording.awaitVerdict();
    return current();
  }

  @Override
  @Nullable String whyNoTestCanBeJudged() {
    return options.schedule() != null
        ? "the agent records only in windows; leave out 'window' and 'every'"
        : jvmCollector.refusal();
  }

  /** Closes the window until {@link #resume()}. Returns false if recording has stopped for good. */
  boolean pause() {
    return recording.pause();
  }

  void resume() {
    recording.resume();
  }

  @Override
  void endRecording() {
    recording.end();
  }

  @Override
  Report lastReport() {
    Result last = analysis.result();
    if (options.trace() != null) {
      trace.end(recording.incomplete(), warningsOfRecording(classNames(last)), watch(last));
    }
    return reportOf(last);
  }

  @Override
  void restore() {
    phase.enter(Phase.RESTORING);
    instrumenter.restore(phase::advance);
    directives.remove();
    phase.enter(Phase.NONE);
  }

  @Override
  String phase() {
    return phase.text();
  }

  @Override
  Health health() {
    Backpressure backpressure = channel.backpressure();
    return new Health(
        recording.isRunning(),
        windows.isOpen() ? backpressure.backlog() : 0,
        backpressure.waitedNanos(),
        windows.isOpen() ? account.bytes() : 0,
        budget.bytes(),
        windows.coverage());
  }

  private void openTheCache() {
    try {
      File file = CacheDirectory.fileFor(OwnJar.path().toFile());
      if (file != null) {
        transformer.cacheIn(file);
      }
    } catch (URISyntaxException noJar) {
      // Without its jar, the agent cannot tell its cache from another build's.
    }
  }

  private void prepareTheTrial() {
    if (!metadata.reads().isEmpty()) {
      LocalsLister lister = LocalsLister.ifItWorks(instrumentation);
      channel.listLocalsWith(lister);
      if (lister == null) {
        warnings.note(
            "this JVM does not list a thread's local variables, so 'weak' leaves its reads undecided");
      }
    }
  }

  private Recorder newRecorder(LogMerger logs, RecorderControl control) {
    RecheckQueue rechecks = new RecheckQueue(attached ? budget.rechecks() : 0);
    EpochWriter writer =
        new EpochWriter(
            instrumentation,
            instrumenter,
            metadata,
            options.permanent(),
            options.settings().threads(),
            logs,
            rechecks);
    return new Recorder(
        writer,
        channel,
        throttle,
        jvmCollector,
        budget,
        new EpochSchedule(
            budget, jvmCollector, options.gc(), showsOnlyProgress() && !options.givesGc()),
        analysis,
        control,
        account);
  }

  private @Nullable String refusal() {
    String refusal = whyNotInThisJvm();
    if (refusal != null || !attached) {
      return refusal;
    }
    int classes = instrumentation.getAllLoadedClasses().length;
    return new AttachEstimate(budget, jvmCollector)
        .refusal(classes, options.existing() == Existing.READ);
  }

  /** With no exporter, only the progress line of a timed attach follows the results. */
  private boolean showsOnlyProgress() {
    return attached && options.prometheus().isEmpty() && options.otlp().isEmpty();
  }

  /** Those that hold for any replay of the run too. */
  private List<String> warningsOfRecording(List<String> classNames) {
    List<String> all = warnings.all();
    all.addAll(existing.warnings());
    if (channel.hasOverflowed()) {
      all.add(
          "a thread overflowed its stack, and its writes at that depth were not logged;"
              + " only the audit can have seen them");
    }
    all.addAll(options.exclude().warnings(Option.EXCLUDE, classNames));
    return all;
  }

  private Report reportOf(Result result) {
    List<String> classNames = classNames(result);
    List<String> all = warningsOfRecording(classNames);
    all.addAll(options.analysisWarnings(classNames, result));
    return new Report(
        program.name(), options.settings(), result, recording.incomplete(), all, watch(result));
  }

  private Watch watch(Result result) {
    Coverage coverage = windows.coverage();
    return new Watch(
        jvm(),
        app(result),
        coverage.elapsedMillis(),
        metadata.classes().rewrittenCount(),
        metadata.classes().problems(),
        jvmCollector.forcedCollections(),
        TimeUnit.NANOSECONDS.toMillis(channel.backpressure().waitedNanos()),
        account.peak(),
        options.schedule() == null ? null : coverage);
  }
}
