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
 * @param saving over {@code jump-stack}; absent unless that ran and made visits
 * @param program the visits less those of {@code startUp}; absent in an older report, as is that
 * @param startUp the visits caused by taking in older objects, and by loading and linking classes
 */
public record Work(
    long increments,
    long decrements,
    long scans,
    long visits,
    boolean estimated,
    long visitsError,
    @Nullable CrossThreadWork crossThread,
    @Nullable Saving saving,
    @Nullable ScanWork program,
    @Nullable ScanWork startUp) {

  /** Work that is neither divided nor compared. */
  public Work(
      long increments,
      long decrements,
      long scans,
      long visits,
      boolean estimated,
      long visitsError) {
    this(increments, decrements, scans, visits, estimated, visitsError, null, null, null, null);
  }

  /** The visits of the whole run, in the form of a part's. */
  public ScanWork all() {
    return new ScanWork(visits, visitsError, saving);
  }

  /** The program's visits, or all of them if they were not divided. */
  public ScanWork programOrAll() {
    return program == null ? all() : program;
  }
}
