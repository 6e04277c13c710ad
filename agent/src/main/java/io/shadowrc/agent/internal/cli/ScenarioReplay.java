package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.scenario.Scenario;
import io.shadowrc.heap.text.BadFileException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/** Runs the collectors on a scenario. */
final class ScenarioReplay {
  /** The paper's last algorithm, which has all the others in it. */
  static final String EXPLAINED = "tenured-grey";

  private static final Duration HINT_AFTER = Duration.ofSeconds(20);

  private ScenarioReplay() {}

  static Report run(Path file, Options options, List<String> explained, PrintWriter err)
      throws BadFileException, UsageException {
    if (!options.app().isEmpty()) {
      throw new UsageException("option '--app' applies to a trace, and not to a scenario");
    }
    Epoch epoch = Scenario.read(file, options.permanent()::matches);
    Settings settings = options.settings();
    settings = settings.withThreads(settings.threads() || epoch.namesThreads());
    ShadowHeap heap = new ShadowHeap(settings);
    List<Explanation> explanations = new ArrayList<>();
    for (String collector : explained) {
      try {
        explanations.add(ShadowHeap.explain(epoch, collector, options.settings()));
      } catch (IllegalArgumentException tooLarge) {
        throw new BadFileException(file.toString(), String.valueOf(tooLarge.getMessage()));
      }
    }
    Timer hint = new Timer("shadowrc-hint", true);
    if (options.settings().scans() == Settings.Scans.EXACT && !options.quiet()) {
      hint.schedule(new SlowScansHint(err), HINT_AFTER.toMillis());
    }
    try {
      heap.accept(epoch);
    } finally {
      hint.cancel();
    }
    List<String> warnings = new ArrayList<>(options.weakWarnings());
    Result result = heap.finish();
    warnings.addAll(options.suppressWarnings(result));
    for (String pattern : options.permanent().unmatched()) {
      warnings.add("the permanent pattern '" + pattern + "' matched no type");
    }
    return new Report(
        String.valueOf(file.getFileName()),
        settings,
        result,
        null,
        warnings,
        null,
        explanations,
        null,
        null);
  }

  /** Exact scans are quadratic on some heaps, and a silent wait would look like a hang. */
  private static final class SlowScansHint extends TimerTask {
    private final PrintWriter err;

    SlowScansHint(PrintWriter err) {
      this.err = err;
    }

    @Override
    public void run() {
      err.print("shadowrc: still scanning; --scans sampled gives the same outcomes sooner\n");
      err.flush();
    }
  }
}
