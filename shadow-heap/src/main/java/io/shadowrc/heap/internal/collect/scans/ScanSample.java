package io.shadowrc.heap.internal.collect.scans;

/**
 * One collector's sample of the scans in one {@link SamplingFrame}. The scan at a block's pick runs
 * in full and stands for the block. If this collector has no scan there, the draw is zero.
 */
public final class ScanSample {
  /** What it costs to start a scan, in cells and slots read. */
  private static final int EFFORT_TO_START = 20;

  final Estimate visits = new Estimate();
  final Estimate pushes = new Estimate();
  final Estimate crossThreadVisits = new Estimate();

  private final Estimate effort = new Estimate();
  private final SamplingFrame frame;
  private long blockLength = 1;
  private long blockEnd;
  private long pick = -1;
  private boolean isDrawn = true;
  private long fullScans;
  private long skipped;
  private boolean isWeighted;

  ScanSample(SamplingFrame frame) {
    this.frame = frame;
  }

  /**
   * Whether the scan that is due is to run in full, in which case {@link #scanned} must follow. If
   * it is not, it is counted. {@code deletion} counts from 0 at each {@code moment}.
   */
  public boolean picks(long moment, int deletion) {
    long number = frame.numberOf(moment, deletion);
    if (number >= blockEnd) {
      advanceTo(number);
    }
    if (number == pick) {
      return true;
    }
    skipped++;
    return false;
  }

  /** How many deletions the one that was picked stands for. */
  public long blockLength() {
    return blockLength;
  }

  public void scanned(long cellsVisited, long slotsRead, int jumpStackPushes, long crossThread) {
    fullScans++;
    isWeighted |= blockLength > 1;
    effort.add((double) (EFFORT_TO_START + cellsVisited + slotsRead), blockLength, 0);
    frame.spent(effort);
    draw(cellsVisited, jumpStackPushes, crossThread);
  }

  long scans() {
    return fullScans + skipped;
  }

  boolean isEstimated() {
    return skipped > 0 || isWeighted;
  }

  /** A sample may miss rare, huge scans. This is one block of the largest seen. */
  double missed(Estimate estimate) {
    return estimate.largest() * (double) Math.min(blockLength, skipped);
  }

  private void advanceTo(long number) {
    int level = frame.levelAt(number, effort);
    while (number >= blockEnd) {
      if (!isDrawn) {
        draw(0, 0, 0);
      }
      int aligned = Math.min(level, Long.numberOfTrailingZeros(blockEnd));
      pick = frame.pickOf(blockEnd, aligned);
      blockLength = 1L << aligned;
      blockEnd += blockLength;
      isDrawn = false;
    }
  }

  private void draw(long cellsVisited, int jumpStackPushes, long crossThread) {
    long key = frame.keyOf(pick);
    visits.add((double) cellsVisited, blockLength, key);
    pushes.add(jumpStackPushes, blockLength, key);
    crossThreadVisits.add((double) crossThread, blockLength, key);
    isDrawn = true;
  }
}
