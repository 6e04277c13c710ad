package io.shadowrc.heap.collect;

import io.shadowrc.heap.result.LeakCause;

/**
 * {@code permanent}: section 3 of Lins et al. (2007). A permanent cell is white, which stops the
 * scan, and its count has overflowed, so it is never freed.
 */
class Permanent extends JumpStack {
  Permanent(Context context) {
    super(context);
  }

  @Override
  public void makePermanent(int cell) {
    headers.paint(cell, Headers.WHITE);
    headers.overflow(cell);
  }

  @Override
  public LeakCause causeOfLeak(boolean belowDeadPermanent) {
    return LeakCause.DEAD_PERMANENT;
  }
}
