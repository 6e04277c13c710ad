package io.shadowrc.agent.report;

import io.shadowrc.agent.options.Baseline;
import io.shadowrc.agent.options.Checks;
import io.shadowrc.heap.result.CyclePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the gate made of a report.
 *
 * @param baseline the name of the report that it was compared with, if any
 * @param checks as the option {@code fail-on} spells them
 * @param newPatterns the ids of the patterns that count and are not in the baseline, heaviest first
 * @param leakedBytes what {@code rc} leaks, less the suppressed and annotated patterns
 * @param failures a sentence for each check that failed
 */
public record Judgement(
    @Nullable String baseline,
    List<String> checks,
    List<String> newPatterns,
    long leakedBytes,
    List<String> failures) {

  static Judgement of(Report report, Checks checks) {
    List<CyclePattern> patterns = report.result().patterns();
    Baseline baseline = checks.baseline();
    List<String> fresh =
        patterns.stream()
            .filter(Culprits::include)
            .map(CyclePattern::id)
            .filter(id -> baseline == null || !baseline.ids().contains(id))
            .toList();
    long leaked =
        patterns.stream()
            .filter(pattern -> !Culprits.isExcused(pattern))
            .mapToLong(pattern -> pattern.total().bytes())
            .sum();

    List<String> asked = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    if (checks.canFail() && report.incomplete() != null) {
      failures.add("The report is incomplete, so it cannot pass.");
    }
    if (checks.failOnNewPattern()) {
      asked.add(Checks.NEW_PATTERN);
      if (!fresh.isEmpty()) {
        failures.add(Figures.count(fresh.size(), "new pattern") + " would leak.");
      }
    }
    if (checks.mostLeakedBytes().isPresent()) {
      long most = checks.mostLeakedBytes().getAsLong();
      asked.add(Checks.LEAKED_BYTES + "=" + most + "b");
      if (leaked > most) {
        failures.add(
            Figures.count(leaked, "byte")
                + " would leak, and the limit is "
                + Figures.count(most)
                + ".");
      }
    }
    return new Judgement(baseline == null ? null : baseline.name(), asked, fresh, leaked, failures);
  }

  public boolean passed() {
    return failures.isEmpty();
  }
}
