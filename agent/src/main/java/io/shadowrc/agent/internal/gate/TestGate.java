package io.shadowrc.agent.internal.gate;

import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.text.GateSection;
import io.shadowrc.heap.internal.combine.PatternGrowth;
import io.shadowrc.heap.internal.suppress.SummarySuppressor;
import io.shadowrc.heap.patterns.suppress.Suppressions;
import io.shadowrc.heap.result.CyclePattern;
import java.util.List;

/** The gate of {@code @NoLeakingCycles}: each test answers for what died since the last check. */
public final class TestGate {
  private List<CyclePattern> seen = List.of();

  /** The cycles that fail the test, as text; empty if it passes. */
  public String failuresSinceLastCheck(Report report, Suppressions known, GateScope scope) {
    List<CyclePattern> died = PatternGrowth.between(seen, report.result().patterns());
    seen = report.result().patterns();
    return GateSection.ofTest(
        report,
        new SummarySuppressor(known).applyTo(died),
        new GatedPatterns(report, scope)::include);
  }
}
