package io.shadowrc.heap.result;

import java.util.List;

/**
 * What a collector costs beside its {@link Work}. If that is estimated, then so are the pushes, and
 * the depth, the pause and the side tables are the largest among the scans that ran in full.
 *
 * @param jumpStackPushesError the standard error of {@code jumpStackPushes}; 0 unless estimated
 * @param longestPause the most cells visited plus cells freed in one operation of the program
 * @param peakSideTables entries of the jump stack, control set, zero count table, log and the like,
 *     each at its peak. The stack that stands in for recursion is not one
 * @param headerBits in each cell, with counts just wide enough for this run
 * @param peakUnreclaimedBytes allocated and not freed, the live included
 * @param meanDelay allocations between the death of a reclaimed object and its reclamation
 * @param countWidths item {@code i} is how many objects had a highest count of {@code i + 1} bits
 */
public record Costs(
    long jumpStackPushes,
    long jumpStackPushesError,
    long jumpStackDepth,
    long longestPause,
    long peakSideTables,
    int headerBits,
    long peakUnreclaimedBytes,
    double meanDelay,
    long longestDelay,
    List<Long> countWidths) {
  public static final Costs NONE = new Costs(0, 0, 0, 0, 0, 0, 0, 0, 0, List.of());
}
