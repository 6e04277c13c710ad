package io.shadowrc.heap.result;

/**
 * The share of another collector's visits that one did not make.
 *
 * @param share at most 1, and negative if it made more
 * @param standardError of the share; 0 if every scan of both ran in full
 */
public record Saving(double share, double standardError) {
  /** The collector that {@link Work#saving()} compares with. */
  public static final String BASELINE = "jump-stack";
}
