package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.agent.internal.options.GateScope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of the gate's checks on a report.
 *
 * @param baseline the name of the report that it was compared with, if any
 * @param checks as the option {@code fail-on} spells them
 * @param newPatterns the ids of the gated patterns that are not in the baseline, heaviest first
 * @param leakedBytes what {@code rc} leaks, in the scope, less the suppressed and annotated
 *     patterns
 * @param failures a sentence for each check that failed
 */
public record GateResult(
    @Nullable String baseline,
    List<String> checks,
    GateScope scope,
    List<String> newPatterns,
    long leakedBytes,
    List<String> failures) {

  public boolean passed() {
    return failures.isEmpty();
  }

  /** Without a baseline every pattern is new, which is worth saying only if a check failed. */
  public boolean showsNewPatterns() {
    return baseline != null || !passed();
  }
}
