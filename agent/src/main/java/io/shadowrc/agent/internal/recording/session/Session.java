package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.recording.install.ExitStatus;
import io.shadowrc.agent.internal.recording.recorder.Budget;
import io.shadowrc.agent.internal.recording.recorder.JvmFlags;
import io.shadowrc.agent.internal.reporting.metrics.Exporters;
import io.shadowrc.agent.internal.reporting.model.Health;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Result;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One watch of a JVM, from its start to its last report. A subclass does the recording. */
abstract class Session {
  final Instrumentation instrumentation;
  final Options options;

  /** Whether the program was already running. */
  final boolean attached;

  final Program program = Program.current();
  final Warnings warnings;
  private final AppGuess appGuess;
  private volatile @Nullable Exporters exporters;

  Session(Instrumentation instrumentation, Options options, Console console, boolean attached) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.attached = attached;
    this.appGuess = new AppGuess(instrumentation, program.mainClass(), attached);
    this.warnings = new Warnings(console);
  }

  static Session of(
      Instrumentation instrumentation, Options options, Console console, boolean attached) {
    return switch (options.mode()) {
      case EXACT -> new ExactSession(instrumentation, options, console, attached);
      case SAMPLED -> new SampledSession(instrumentation, options, console, attached);
    };
  }

  /** A thread whose work is not recorded. */
  abstract AgentThread newThread(String role, Runnable work);

  /** Runs the agent's own work on the calling thread. */
  abstract void unrecorded(Runnable work);

  /** Returns once recording has begun, or has failed to. */
  abstract void startRecording();

  /** Takes the last verdict, unless recording has stopped already. */
  abstract void endRecording();

  /** To be called once, after {@link #endRecording()}. */
  abstract Report lastReport();

  /** As of a recent epoch. It never waits, and once it is used a quiet program gets epochs too. */
  abstract Report latest();

  /** As of the last epoch that was closed. */
  abstract Report current();

  /** As of a full collection, now. Recording goes on. */
  abstract Report dump();

  /** Why a test cannot be judged by the last {@link #dump()}, if it cannot. */
  abstract @Nullable String whyNoTestCanBeJudged();

  /** Gives every class its own bytecode back. To be called after {@link #end()}. */
  abstract void restore();

  abstract Health health();

  /**
   * What the start or the end is busy with, such as "rewriting classes, 4,000 of 11,800". It is
   * empty while the session simply records. Any thread may ask at any time, and never waits.
   */
  String phase() {
    return "";
  }

  final void start() {
    if (JvmFlags.cannotBeMadeToCollect()) {
      warnings.say(
          "under Shenandoah, -XX:+DisableExplicitGC leaves no way to ask for a collection, so the"
              + " report will be incomplete; remove that flag");
    }
    startRecording();
    if (options.prometheus().isPresent() || options.otlp().isPresent()) {
      // Asking starts the snapshots, so that the first scrape is not of an empty heap.
      latest();
      exporters =
          Exporters.start(
              options,
              this::latest,
              this::health,
              work -> newThread("metrics", work),
              warnings::say);
    }
  }

  /** Ends the recording, and gives its last report. */
  final Report end() {
    try {
      endRecording();
    } finally {
      // Here the last push has the final totals, and the report has any warning about that push.
      if (exporters != null) {
        exporters.close();
      }
    }
    return lastReport();
  }

  /** To be called on the thread that exits. A JVM that was attached to keeps its status. */
  final void failTheProgram() {
    if (!attached) {
      ExitStatus.raiseToFailure(instrumentation);
    }
  }

  /** Whether a summary at exit would repeat this warning to the one who has already seen it. */
  final boolean hasShown(String warning) {
    return !attached && warnings.wasSaid(warning);
  }

  /** Patterns for the user's own classes. */
  final List<String> app(Result result) {
    if (!options.app().isEmpty()) {
      return options.app().patterns();
    }
    // A sampled result has origins only in its patterns.
    Set<Origin> origins = new HashSet<>(result.origins().keySet());
    result.patterns().forEach(pattern -> origins.addAll(pattern.origins().keySet()));
    return appGuess.patterns(origins);
  }

  /** Of the classes that are loaded, or have had objects. */
  final List<String> classNames(Result result) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      names.add(type.getName());
    }
    result.origins().keySet().forEach(origin -> names.add(origin.className()));
    return names;
  }

  /** Why no mode can watch this JVM, if none can. */
  static @Nullable String whyNotInThisJvm() {
    if (JvmFlags.neverCollects()) {
      return "Epsilon frees nothing, so no object would die and the agent's own garbage would fill"
          + " the heap; choose another collector";
    }
    return new Budget(0, false).heapIsTooSmall()
        ? "the heap is too small to share; raise -Xmx to 32m at least"
        : null;
  }

  static String jvm() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }
}
