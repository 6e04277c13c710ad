package io.shadowrc.agent.internal.reporting.text;

import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Finding;
import io.shadowrc.agent.internal.reporting.model.Findings;
import io.shadowrc.agent.internal.reporting.model.GateResult;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The gate's result, as text. */
public final class GateSection {
  private static final int SHOWN = 5;

  private GateSection() {}

  /** The failure message of a test in which these patterns died; empty if none is gated. */
  public static String ofTest(
      Report report, List<CyclePattern> died, Predicate<CyclePattern> gated) {
    TextBuilder text = new TextBuilder(report);
    cycles(report, died, gated, text);
    return text.toString();
  }

  /** Returns whether it showed any pattern. */
  static boolean write(Report report, TextBuilder text) {
    GateResult gate = report.gate();
    if (gate == null) {
      return false;
    }
    text.gap();
    text.paragraph(lead(gate), outcome(gate));
    if (!gate.showsNewPatterns()) {
      return false;
    }
    List<String> newIds = gate.newPatterns();
    cycles(report, report.result().patterns(), pattern -> newIds.contains(pattern.id()), text);
    return !newIds.isEmpty();
  }

  private static String lead(GateResult gate) {
    if (gate.checks().isEmpty()) {
      return "Baseline: ";
    }
    return gate.passed() ? "Gate passed: " : "GATE FAILED: ";
  }

  private static String outcome(GateResult gate) {
    List<String> sentences = new ArrayList<>(gate.failures());
    int newCount = gate.newPatterns().size();
    if (gate.passed() && !gate.checks().isEmpty()) {
      sentences.add("fail-on=" + String.join(":", gate.checks()) + ".");
    }
    if (gate.scope() == GateScope.APP) {
      sentences.add("Only your own classes' patterns count.");
    }
    if (gate.baseline() != null) {
      sentences.add(
          gate.baseline()
              + (newCount == 0
                  ? " has every pattern that counts."
                  : " lacks " + Figures.count(newCount, "pattern") + ":"));
    }
    return String.join(" ", sentences);
  }

  private static void cycles(
      Report report, List<CyclePattern> all, Predicate<CyclePattern> wanted, TextBuilder text) {
    List<Finding> findings =
        Findings.namedById(report, all).reported().stream()
            .filter(each -> wanted.test(each.pattern()))
            .toList();
    for (Finding finding : findings.stream().limit(SHOWN).toList()) {
      String weight = finding.cycles() + ", " + finding.bytes();
      text.line(String.join("  ", finding.name(), weight, finding.pattern().shape().words()));
      new FindingText(finding, text).forTheGate();
    }
    if (findings.size() > SHOWN) {
      List<String> rest = findings.stream().skip(SHOWN).map(Finding::name).toList();
      text.paragraph("Also: ", String.join(" ", rest));
    }
  }
}
