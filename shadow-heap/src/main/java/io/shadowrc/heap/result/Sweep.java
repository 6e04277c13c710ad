package io.shadowrc.heap.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * {@code tenured} at several thresholds, against {@code permanent}, which tenures nothing.
 *
 * @param untenured the work of {@code permanent}
 * @param trials by threshold, the lowest first
 */
public record Sweep(Work untenured, long deadBytes, List<Trial> trials) {
  /** How {@link #recommended()} chooses. */
  public static final String RULE =
      "The rule: most visits saved, among the thresholds that leak at most 1% of the dead bytes and"
          + " save more than two standard errors. A tie goes to the higher threshold.";

  private static final int DEAD_BYTES_PER_LEAKED = 100;
  private static final int STANDARD_ERRORS = 2;

  /** {@code leaked} is what tenure leaks besides all that {@code permanent} does. */
  public record Trial(int threshold, Amount tenured, Amount leaked, Work work) {}

  public long visitsSaved(Trial trial) {
    return untenured.visits() - trial.work().visits();
  }

  /** The standard error of {@link #visitsSaved}. */
  public long visitsSavedError(Trial trial) {
    return Math.round(
        Math.hypot((double) untenured.visitsError(), (double) trial.work().visitsError()));
  }

  public Optional<Trial> recommended() {
    return trials.stream()
        .filter(trial -> trial.leaked().bytes() <= deadBytes / DEAD_BYTES_PER_LEAKED)
        .filter(trial -> visitsSaved(trial) > STANDARD_ERRORS * visitsSavedError(trial))
        .max(Comparator.comparingLong(this::visitsSaved).thenComparingInt(Trial::threshold));
  }
}
