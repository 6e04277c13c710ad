package io.shadowrc.heap.collect;

import io.shadowrc.heap.result.LeakCause;

/**
 * {@code tenured}: section 4 of Lins et al. (2007). A much-referenced cell turns white and keeps
 * its count. No scan passes it again, so one such cell on a dead cycle leaks the cycle.
 */
final class Tenured extends Permanent {
  private final TenurePolicy policy;

  Tenured(Context context) {
    super(context);
    this.policy = new TenurePolicy(context, headers);
  }

  @Override
  void copy(int target) {
    if (policy.isDue(target)) {
      headers.paint(target, Headers.WHITE);
      ledger.tenure(target);
    }
    super.copy(target);
  }

  @Override
  public LeakCause causeOfLeak(boolean belowDeadPermanent) {
    return belowDeadPermanent ? LeakCause.DEAD_PERMANENT : LeakCause.TENURED_CYCLE;
  }
}
