package io.shadowrc.heap.internal.combine;

import static java.lang.Math.max;

import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.Capacity;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Costs;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.TrialOutcome;
import org.jspecify.annotations.Nullable;

/** What one collector did in two recordings: totals are added, and of peaks the higher is kept. */
final class CollectorSum {
  private CollectorSum() {}

  static CollectorResult of(CollectorResult earlier, CollectorResult later, WorkSum work) {
    return new CollectorResult(
        later.name(),
        earlier.total().plus(later.total()),
        Sums.merged(earlier.origins(), later.origins(), Outcome::plus),
        earlier.awaiting().plus(later.awaiting()),
        Sums.merged(earlier.freedEarly(), later.freedEarly(), Amount::plus),
        work.of(earlier.work(), later.work()),
        costs(earlier.costs(), later.costs(), meanDelay(earlier, later)),
        capacity(earlier.capacity(), later.capacity()),
        null,
        trial(earlier.trial(), later.trial()));
  }

  private static @Nullable TrialOutcome trial(
      @Nullable TrialOutcome earlier, @Nullable TrialOutcome later) {
    if (earlier == null || later == null) {
      return earlier == null ? later : earlier;
    }
    return new TrialOutcome(
        Sums.merged(earlier.uses(), later.uses(), Amount::plus),
        earlier.undecided().plus(later.undecided()),
        earlier.reads() + later.reads(),
        earlier.readsWithLocals() + later.readsWithLocals());
  }

  private static Costs costs(Costs earlier, Costs later, double meanDelay) {
    return new Costs(
        earlier.jumpStackPushes() + later.jumpStackPushes(),
        Sums.error(earlier.jumpStackPushesError(), later.jumpStackPushesError()),
        max(earlier.jumpStackDepth(), later.jumpStackDepth()),
        max(earlier.longestPause(), later.longestPause()),
        max(earlier.peakSideTables(), later.peakSideTables()),
        max(earlier.headerBits(), later.headerBits()),
        max(earlier.peakUnreclaimedBytes(), later.peakUnreclaimedBytes()),
        meanDelay,
        max(earlier.longestDelay(), later.longestDelay()),
        Sums.paired(earlier.countWidths(), later.countWidths(), Long::sum));
  }

  private static double meanDelay(CollectorResult earlier, CollectorResult later) {
    double before = (double) earlier.total().reclaimed().objects();
    double since = (double) later.total().reclaimed().objects();
    return (before * earlier.costs().meanDelay() + since * later.costs().meanDelay())
        / max(1, before + since);
  }

  private static @Nullable Capacity capacity(@Nullable Capacity earlier, @Nullable Capacity later) {
    return earlier == null || later == null
        ? later
        : new Capacity(later.initial(), later.last(), earlier.passes() + later.passes());
  }
}
