package io.shadowrc.heap.result;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  /**
   * One threshold.
   *
   * @param leaked what tenure leaks besides all that {@code permanent} does
   * @param saving over {@code permanent}, start-up apart; absent in an older report, and if that
   *     made no visit
   */
  public record Trial(
      int threshold, Amount tenured, Amount leaked, Work work, @Nullable Saving saving) {
    public Trial(int threshold, Amount tenured, Amount leaked, Work work) {
      this(threshold, tenured, leaked, work, null);
    }
  }

  /** The trial's own saving, or else that which follows from {@link #visitsSaved}. */
  public Saving saving(Trial trial) {
    double whole = (double) Math.max(1, untenured.visits());
    return Objects.requireNonNullElseGet(
        trial.saving(),
        () ->
            new Saving(
                (double) visitsSaved(trial) / whole, (double) visitsSavedError(trial) / whole));
  }

  /** Of all visits, those of start-up included. */
  public long visitsSaved(Trial trial) {
    return untenured.visits() - trial.work().visits();
  }

  /** The standard error of {@link #visitsSaved}, were the two estimates independent. */
  public long visitsSavedError(Trial trial) {
    return Math.round(
        Math.hypot((double) untenured.visitsError(), (double) trial.work().visitsError()));
  }

  public Optional<Trial> recommended() {
    return trials.stream()
        .filter(trial -> trial.leaked().bytes() <= deadBytes / DEAD_BYTES_PER_LEAKED)
        .filter(trial -> saving(trial).share() > STANDARD_ERRORS * saving(trial).standardError())
        .max(
            Comparator.comparingDouble((Trial trial) -> saving(trial).share())
                .thenComparingInt(Trial::threshold));
  }
}
