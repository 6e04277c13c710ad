package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.Work;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Measures a collector's work, and picks the scans that run in full.
 *
 * <p>Below a shared cell of a real heap lie thousands of others, and there are millions of scans.
 * So once a budget is spent, the scans are cut into blocks long enough to keep the effort linear,
 * and one random scan of each block runs in full and stands for the rest.
 */
public final class Meter {
  /** Past the budget, the cells and slots that full scans may read for each scan that is due. */
  private static final double EFFORT_PER_SCAN = 2;

  // A long run has many samples anyway, so beyond AMPLE_EFFORT its allowance is divided.
  private static final double AMPLE_EFFORT = 2_000_000;
  private static final double LONG_RUN_DIVISOR = 12;

  private final HeapState heap;
  private final long budget;
  // Seeded, so that the same events give the same figures.
  private final SplittableRandom random = new SplittableRandom(2007);
  private final Estimate visits = new Estimate();
  private final Estimate pushes = new Estimate();

  private @Nullable CrossThreadMeter crossThread;
  private long increments;
  private long decrements;

  private long scansDue;
  private long fullScans;
  private double effort;
  private long covered;
  private long blockLength = 1;
  private long nextFullScan = 1;

  private long passes;
  private long passVisits;
  private long passPushes;

  private long jumpStackDepth;
  private long peakSideTable;
  private long pauseTick;
  private long pause;
  private long longestPause;

  Meter(HeapState heap, long budget) {
    this.heap = heap;
    this.budget = budget;
    Threads threads = heap.threads();
    this.crossThread = threads == null ? null : new CrossThreadMeter(heap.graph(), threads);
  }

  /** For a collector that does not say which cells it works on. */
  void ignoreThreads() {
    crossThread = null;
  }

  public void incremented(int cell) {
    increments++;
    if (crossThread != null) {
      crossThread.updated(cell);
    }
  }

  public void decremented(int cell) {
    decrements++;
    if (crossThread != null) {
      crossThread.updated(cell);
    }
  }

  /** Of cells that are not known, and so belong to no thread. */
  public void decrementedSome(long times) {
    decrements += times;
  }

  /** To be called before the first {@link #visited} of any scan or pass. */
  public void startScan() {
    if (crossThread != null) {
      crossThread.startScan();
    }
  }

  /** Notes whose cell a scan looks at. The scan itself counts its visits. */
  public void visited(int cell) {
    if (crossThread != null) {
      crossThread.visited(cell);
    }
  }

  /** Counts a scan that is due. If it is to run in full, {@link #scanned} must follow. */
  public boolean picksScan() {
    return ++scansDue == nextFullScan;
  }

  /** Counts a scan that is due, unless it is the one to run in full. Returns whether it did. */
  public boolean skipsScan() {
    boolean skips = scansDue + 1 != nextFullScan;
    if (skips) {
      scansDue++;
    }
    return skips;
  }

  /** How many scans the one that was picked stands for. */
  public long blockLength() {
    return blockLength;
  }

  public void scanned(long cellsVisited, long slotsRead, int jumpStackPushes) {
    fullScans++;
    visits.add((double) cellsVisited, blockLength);
    pushes.add(jumpStackPushes, blockLength);
    if (crossThread != null) {
      crossThread.scanned(blockLength);
    }
    effort += (double) (cellsVisited + slotsRead) * blockLength;
    covered += blockLength;
    nextFullScan = covered + 1;
    if (effort > budget) {
      // A lazy collector has few but large scans, so its allowance grows with its deletions too.
      double earned = Math.max(EFFORT_PER_SCAN * covered, (double) decrements);
      // A short run has a few huge scans among many small ones, and needs samples of those.
      double allowance =
          Math.max(Math.min(earned + (double) budget, AMPLE_EFFORT), earned / LONG_RUN_DIVISOR);
      // No block is longer than all before it, or one huge early scan would be the only sample.
      blockLength = Math.max(1, Math.min(covered, (long) (effort / allowance)));
      nextFullScan += random.nextLong(blockLength);
    }
    jumpStackDepth = Math.max(jumpStackDepth, jumpStackPushes);
    paused(cellsVisited);
  }

  /** Counts a scan that is never skipped, such as the pass when memory runs out. */
  public void passed(long cellsVisited) {
    passed(cellsVisited, 0);
  }

  public void passed(long cellsVisited, int jumpStackPushes) {
    passes++;
    passVisits += cellsVisited;
    passPushes += jumpStackPushes;
    if (crossThread != null) {
      crossThread.passed();
    }
    jumpStackDepth = Math.max(jumpStackDepth, jumpStackPushes);
    paused(cellsVisited);
  }

  /** Notes how many entries the collector's side tables have, the jump stack apart. */
  public void sideTable(long entries) {
    peakSideTable = Math.max(peakSideTable, entries);
  }

  /** Adds to the time for which the program's current operation is kept waiting. */
  void paused(long cells) {
    pause = pauseTick == heap.ticks() ? pause + cells : cells;
    pauseTick = heap.ticks();
    longestPause = Math.max(longestPause, pause);
  }

  Work work() {
    return new Work(
        increments,
        decrements,
        scansDue + passes,
        visits.total(scansDue - covered) + passVisits,
        isEstimated(),
        errorOf(visits),
        crossThread == null
            ? null
            : new CrossThreadWork(
                crossThread.updates(),
                crossThread.scanVisits.total(scansDue - covered) + crossThread.passVisits(),
                errorOf(crossThread.scanVisits)));
  }

  long crossThreadUpdates(int origin) {
    return crossThread == null ? 0 : crossThread.updatesOf(origin);
  }

  long pushes() {
    return pushes.total(scansDue - covered) + passPushes;
  }

  long pushesError() {
    return errorOf(pushes);
  }

  long jumpStackDepth() {
    return jumpStackDepth;
  }

  long peakSideTable() {
    return peakSideTable;
  }

  long longestPause() {
    return longestPause;
  }

  private boolean isEstimated() {
    return fullScans < scansDue;
  }

  private long errorOf(Estimate estimate) {
    return isEstimated() ? estimate.error(Math.min(blockLength, scansDue - fullScans)) : 0;
  }
}
