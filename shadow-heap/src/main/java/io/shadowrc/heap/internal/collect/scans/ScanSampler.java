package io.shadowrc.heap.internal.collect.scans;

/**
 * Hands out the samples of one heap's collectors.
 *
 * <p>Below a shared cell of a real heap lie thousands of others, and there are millions of scans,
 * so only some run in full. The JVM's start-up is sampled apart from the program, or it would take
 * the whole sample of a small one.
 */
public final class ScanSampler {
  /** A budget that is never spent, so that every scan runs in full. */
  public static final long EVERY_SCAN = Long.MAX_VALUE;

  public static final long BUDGET = 1_000_000;

  /** Fixed, so that the same events and settings give the same figures. */
  public static final long SEED = 2007;

  // The least that a sample of a short run may read, in budgets.
  private static final int FOR_THE_PROGRAM = 4;
  private static final int FOR_THE_REST = 2;

  private final OperationCount ofProgram = new OperationCount();
  private final OperationCount ofStartUp = new OperationCount();
  private final long budget;
  private final SamplingFrame program;
  private final SamplingFrame startUp;
  private long nextSeed;
  private boolean isStartUp;

  /** {@code budget} is how many cells and slots full scans may read before sampling starts. */
  public ScanSampler(long budget, long seed) {
    this.budget = budget;
    this.nextSeed = seed << Integer.SIZE;
    this.program = newFrame(ofProgram, FOR_THE_PROGRAM);
    this.startUp = newFrame(ofStartUp, FOR_THE_REST);
  }

  public boolean runsEveryScan() {
    return budget == EVERY_SCAN;
  }

  public ScanSample newProgramSample() {
    return new ScanSample(program);
  }

  public ScanSample newStartUpSample() {
    return new ScanSample(startUp);
  }

  /** A scan that was put off matches none of another collector's, so it has a frame to itself. */
  public ScanSample newPutOffSample() {
    return new ScanSample(newFrame(ofProgram, FOR_THE_REST));
  }

  public void startEpoch(int operations, int thoseOfStartUp) {
    ofProgram.expect(operations - thoseOfStartUp);
    ofStartUp.expect(thoseOfStartUp);
  }

  public void startOperation(boolean isOfStartUp) {
    isStartUp = isOfStartUp;
    (isOfStartUp ? ofStartUp : ofProgram).advance();
  }

  public boolean isStartUp() {
    return isStartUp;
  }

  private SamplingFrame newFrame(OperationCount operations, int leastBudgets) {
    return new SamplingFrame(operations, budget, leastBudgets, nextSeed++);
  }
}
