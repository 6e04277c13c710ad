package io.shadowrc.agent.internal.gate;

import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.GateResult;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges reports by the checks of {@code fail-on}, against a baseline if there is one. */
public final class Gate {
  private final Checks checks;
  private final GateScope scope;
  private final @Nullable Baseline baseline;

  private Gate(Checks checks, GateScope scope, @Nullable Baseline baseline) {
    this.scope = scope;
    this.checks = checks;
    this.baseline = baseline;
  }

  /** Reads the baseline now, so that a bad one is refused before anything is recorded. */
  public static Gate of(Options options) throws BadOptionException {
    Checks checks = Checks.parse(options.failOn());
    Path file = options.baseline();
    try {
      return new Gate(checks, options.scope(), file == null ? null : Baseline.read(file));
    } catch (BadFileException unreadable) {
      throw new BadOptionException("the baseline " + unreadable.getMessage());
    }
  }

  /** The same checks, with the report {@code old}, from the file {@code name}, as the baseline. */
  public Gate against(String name, Report old) {
    return new Gate(checks, scope, Baseline.of(name, old));
  }

  public boolean canFail() {
    return checks.newPattern() || checks.mostLeakedBytes().isPresent();
  }

  /** Refuses a stored report that this gate cannot judge. */
  public void checkCanJudge(Report report) throws BadOptionException {
    if (report.sampling() != null && (canFail() || baseline != null)) {
      throw new BadOptionException(
          "option '"
              + (canFail() ? Option.FAIL_ON : Option.BASELINE).key()
              + "' needs a report of mode=exact: a sample can miss a pattern, and does not count what lies below cycles");
    }
  }

  /** The report with its result; or the report as it is, if there is no check and no baseline. */
  public Report judge(Report report) {
    return baseline == null && !canFail() ? report : report.with(resultOf(report));
  }

  private GateResult resultOf(Report report) {
    List<CyclePattern> patterns = report.result().patterns();
    GatedPatterns gated = new GatedPatterns(report, scope);
    List<String> fresh =
        patterns.stream()
            .filter(gated::include)
            .map(CyclePattern::id)
            .filter(id -> baseline == null || !baseline.ids().contains(id))
            .toList();
    long leaked =
        patterns.stream().filter(gated::weighs).mapToLong(pattern -> pattern.total().bytes()).sum();
    List<String> failures = new ArrayList<>();
    if (canFail() && report.incomplete() != null) {
      failures.add("The report is incomplete, so it cannot pass.");
    }
    if (canFail() && gated.isScopeEmpty()) {
      failures.add("No class of 'app' had or made an object, so scope=app checks nothing.");
    }
    if (checks.newPattern() && !fresh.isEmpty()) {
      failures.add(Figures.count(fresh.size(), "new pattern") + " would leak.");
    }
    long most = checks.mostLeakedBytes().orElse(Long.MAX_VALUE);
    if (leaked > most) {
      failures.add(
          Figures.count(leaked, "byte")
              + " would leak, and the limit is "
              + Figures.count(most)
              + ".");
    }
    return new GateResult(
        baseline == null ? null : baseline.name(),
        checks.spelled(),
        scope,
        fresh,
        leaked,
        failures);
  }
}
