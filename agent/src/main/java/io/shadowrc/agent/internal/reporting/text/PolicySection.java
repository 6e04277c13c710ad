package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.bytes;
import static io.shadowrc.agent.internal.reporting.model.Figures.count;
import static io.shadowrc.agent.internal.reporting.model.Figures.share;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Savings;
import io.shadowrc.heap.result.PermanentCandidate;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Sweep;
import io.shadowrc.heap.result.Sweep.Trial;
import java.util.ArrayList;
import java.util.List;

/** What other thresholds, and more permanent classes, would save and leak. */
final class PolicySection {
  private PolicySection() {}

  static void writeSweep(Report report, TextBuilder text) {
    Sweep sweep = report.result().policies().sweep();
    if (sweep == null) {
      return;
    }
    text.heading("Thresholds");
    text.line("What tenured leaks and saves, beyond permanent:");
    text.gap();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("threshold", "tenured", "leaked bytes", "of dead", "scan visits", "saved"));
    ScanWork untenured = sweep.untenured().programOrAll();
    rows.add(List.of("none", "0", "0 B", "0%", Figures.visits(untenured), "0%"));
    for (Trial trial : sweep.trials()) {
      rows.add(
          List.of(
              Integer.toString(trial.threshold()),
              count(trial.tenured().objects()),
              bytes(trial.leaked().bytes()),
              share(trial.leaked().bytes(), sweep.deadBytes()),
              Figures.visits(trial.work().programOrAll()),
              Savings.withError(sweep.saving(trial))));
    }
    text.table("rrrrrr", rows);
    text.gap();
    text.line(
        sweep
            .recommended()
            .map(trial -> "Recommended: threshold=" + trial.threshold())
            .orElse("Recommended: none of these. Try tenured-grey, whose tenure leaks nothing."));
    text.paragraph(Sweep.RULE);
    if (untenured.visitsError() > 0) {
      text.line(
          "The visits are estimates. A longer trace narrows their error, and --scans exact removes it.");
    }
  }

  static void writeCandidates(Report report, TextBuilder text) {
    List<PermanentCandidate> candidates = report.result().policies().permanentCandidates();
    if (candidates.isEmpty()) {
      return;
    }
    text.heading("Classes to declare permanent");
    text.paragraph(
        "What each alone would change for the collector permanent. These are estimates, and a leak may be larger: replay with --permanent to measure one.");
    text.gap();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("visits saved", "would leak", "class"));
    for (PermanentCandidate each : candidates) {
      rows.add(
          List.of(
              share(each.savedShare()),
              each.leakedBytes() == 0 ? "nothing" : bytes(each.leakedBytes()),
              DisplayNames.type(each.className())));
    }
    text.table("rrl", rows);
  }
}
