package io.shadowrc.heap.internal.collect.scans;

/**
 * Numbers the deletions that may start a scan, and picks one in each block of numbers. The
 * collectors that share a frame run the same scans, so their ratio is known far better than their
 * totals are.
 *
 * <p>A block at level {@code n} has 2<sup>n</sup> numbers and starts at a multiple of that. Its
 * pick is that of one of its halves, so a collector at a lower level runs those scans too.
 */
final class SamplingFrame {
  /** In a long run, the allowance is one cell or slot for so many operations. */
  private static final double OPERATIONS_PER_READ = 12;

  /** A collector with far cheaper scans samples more densely, within this part of the allowance. */
  private static final double SHARE_OF_THE_CHEAP = 0.125;

  /** With scans of this size the allowance is one budget, and it grows with their root. */
  private static final double SIZE_FOR_ONE_BUDGET = 4000;

  private static final double MOST_BUDGETS = 12;

  /** Up to so many budgets of effort, a few large scans can decide the total. */
  private static final double SHORT_RUN = 300;

  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final OperationCount operations;
  private final long budget;
  private final int leastBudgets;
  private final long seed;
  private long moment = -1;
  private long first;
  private long end;
  private Estimate costliest = new Estimate();
  private int sharedLevel;
  private long sharedUntil;

  /** A collector runs every scan until they have read {@code budget} cells and slots. */
  SamplingFrame(OperationCount operations, long budget, int leastBudgets, long seed) {
    this.operations = operations;
    this.budget = budget;
    this.leastBudgets = leastBudgets;
    this.seed = mix(seed);
  }

  /** {@code deletion} counts from 0 in the cascade that starts at each {@code moment}. */
  long numberOf(long moment, int deletion) {
    if (moment != this.moment) {
      this.moment = moment;
      first = end;
    }
    end = Math.max(end, first + deletion + 1);
    return first + deletion;
  }

  /** Notes what a collector's scans would have read so far, in cells and slots. */
  void spent(Estimate effort) {
    if (effort.total() > costliest.total()) {
      costliest = effort;
    }
  }

  /** The level of the block with this number, for a collector with that {@code effort}. */
  int levelAt(long number, Estimate effort) {
    if (effort.total() <= (double) budget) {
      return 0;
    }
    // Fixed for a block at a time, or collectors that reach it at different moments could disagree.
    if (number >= sharedUntil) {
      double blockLength = operations.projected(costliest.total()) / allowance();
      sharedLevel = Math.max(0, Math.getExponent(Math.sqrt(2) * blockLength));
      sharedUntil = ((number >>> sharedLevel) + 1) << sharedLevel;
    }
    int denser = Math.getExponent(SHARE_OF_THE_CHEAP * costliest.total() / effort.total());
    return Math.max(0, sharedLevel - Math.max(0, denser));
  }

  long pickOf(long start, int level) {
    long pick = start;
    for (int half = level - 1; half >= 0; half--) {
      pick += (hash(pick * Long.SIZE + half + 1) >>> (Long.SIZE - 1)) << half;
    }
    return pick;
  }

  /** Random bits that are the same for every collector that draws this number. */
  long keyOf(long number) {
    return hash(number * Long.SIZE);
  }

  /**
   * What the costliest collector's sample may read. Large scans make most of the total and of its
   * error. The least error for a given cost comes of sampling by the root of their size.
   */
  private double allowance() {
    double least = costliest.total() < SHORT_RUN * (double) budget ? leastBudgets : 1;
    double bySize = Math.sqrt(costliest.typicalFigure() / SIZE_FOR_ONE_BUDGET);
    double budgets = Math.max(least, Math.min(MOST_BUDGETS, bySize));
    return Math.max(budgets * (double) budget, (double) operations.known() / OPERATIONS_PER_READ);
  }

  private long hash(long value) {
    return mix(seed + value * GOLDEN_GAMMA);
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
