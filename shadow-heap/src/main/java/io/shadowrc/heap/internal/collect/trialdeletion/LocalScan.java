package io.shadowrc.heap.internal.collect.trialdeletion;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.primitives.IntList;

/**
 * {@code local-scan}: the first cyclic reference counting (Martínez et al., 1990). Deleting a
 * pointer to a shared cell starts a mark-scan at once. With no jump stack, the scan has to walk the
 * garbage.
 */
public final class LocalScan extends TrialDeletion {
  private final IntList unscannedDead = new IntList();
  private int deletion;

  public LocalScan(Context context) {
    super(context);
  }

  @Override
  public void release(int cell) {
    deletion = 0;
    super.release(cell);
    if (!unscannedDead.isEmpty()) {
      markScanAll(unscannedDead, true);
    }
  }

  @Override
  protected void delete(int cell) {
    super.delete(cell);
    deletion++;
  }

  @Override
  protected void stillShared(int cell) {
    if (meter.picksScan(deletion)) {
      markScan(cell);
    } else if (!heap.isAlive(cell)) {
      unscannedDead.add(cell);
    }
  }

  @Override
  public long footprint() {
    return super.footprint() + unscannedDead.footprint();
  }
}
