package io.shadowrc.heap.collect;

import io.shadowrc.heap.result.Work;
import java.util.SplittableRandom;

/**
 * Measures a collector's work, and picks the scans that run in full.
 *
 * <p>Below a shared cell of a real heap lie thousands of others, and there are millions of scans.
 * So once a budget is spent, each scan is picked with a chance that keeps the effort linear, and
 * counts for the inverse of that chance. That is the Horvitz-Thompson estimator, which is unbiased.
 */
final class Meter {
  /** The cells and slots that full scans may look at before sampling starts. */
  static final long DEFAULT_BUDGET = 5_000_000;

  /** What full scans may look at after that, on average, for each scan that is due. */
  private static final double EFFORT_PER_SCAN = 2;

  private final long budget;
  // Seeded, so that the same events give the same figures.
  private final SplittableRandom random = new SplittableRandom(2007);

  private long increments;
  private long decrements;
  private long scans;
  private long fullScans;
  private double visits;
  private double variance;
  private double effort;
  private double period = 1;
  private long nextFullScan = 1;

  Meter(long budget) {
    this.budget = budget;
  }

  void incremented() {
    increments++;
  }

  void decremented() {
    decrements++;
  }

  /** Counts a scan that is due. If it is to run in full, {@link #scanned} must follow. */
  boolean picksScan() {
    return ++scans == nextFullScan;
  }

  void scanned(long cellsVisited, long slotsRead) {
    fullScans++;
    visits += cellsVisited * period;
    variance += (double) cellsVisited * cellsVisited * period * (period - 1);
    effort += (cellsVisited + slotsRead) * period;
    nextFullScan = scans + 1;
    if (effort > budget) {
      period = Math.max(1, effort / scans / EFFORT_PER_SCAN);
      nextFullScan += (long) (Math.log1p(-random.nextDouble()) / Math.log1p(-1 / period));
    }
  }

  /** Counts a scan that is never skipped, such as the pass when memory runs out. */
  void passed(long cellsVisited) {
    scans++;
    fullScans++;
    nextFullScan++;
    visits += cellsVisited;
  }

  Work work() {
    boolean estimated = fullScans < scans;
    // A sample says nothing of the scans after it, so one more of average size adds to the doubt.
    double unseen = estimated ? period * visits / scans : 0;
    long error = estimated ? (long) Math.ceil(Math.sqrt(variance + unseen * unseen)) : 0;
    return new Work(increments, decrements, scans, Math.round(visits), estimated, error);
  }
}
