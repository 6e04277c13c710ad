package io.shadowrc.heap.result;

import org.jspecify.annotations.Nullable;

/**
 * The work that a collector did.
 *
 * @param increments counts raised by a new pointer or hold; a scan's trial updates are not included
 * @param decrements counts lowered by a deleted pointer or hold, likewise
 * @param scans searches for garbage: local mark-scans, and passes when memory runs out
 * @param visits cells that scans looked at, once for each phase that did
 * @param estimated whether only a sample of the scans ran in full
 * @param visitsError the standard error of {@code visits}; 0 unless estimated
 * @param crossThread absent unless threads were counted, and for a custom collector
 */
public record Work(
    long increments,
    long decrements,
    long scans,
    long visits,
    boolean estimated,
    long visitsError,
    @Nullable CrossThreadWork crossThread) {

  /** Work that is not told apart by thread. */
  public Work(
      long increments,
      long decrements,
      long scans,
      long visits,
      boolean estimated,
      long visitsError) {
    this(increments, decrements, scans, visits, estimated, visitsError, null);
  }
}
