package io.shadowrc.heap.internal.collect;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.Arrays;

/** Plain counting (Collins, 1960), with two methods for other schemes to override. */
public abstract class Counter implements Collector {
  protected final HeapState heap;
  protected final Graph graph;
  protected final Ledger ledger;
  protected final Meter meter;
  protected int[] counts = new int[0];

  private final IntList pointersToDelete = new IntList();

  protected Counter(Context context) {
    this.heap = context.heap();
    this.graph = context.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
  }

  @Override
  public void reserve(int limit) {
    counts = Arrays.copyOf(counts, limit);
  }

  @Override
  public void allocate(int cell) {
    counts[cell] = 1;
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    if (target != NULL) {
      hold(target);
    }
    if (oldTarget != NULL) {
      release(oldTarget);
    }
  }

  @Override
  public void hold(int cell) {
    meter.incremented(cell);
    ledger.countedOneMore(cell, ++counts[cell]);
  }

  @Override
  public void release(int cell) {
    delete(cell);
    finishDeleting();
  }

  @Override
  public long footprint() {
    return (long) Integer.BYTES * counts.length + pointersToDelete.footprint();
  }

  public final int countOf(int cell) {
    return counts[cell];
  }

  protected void delete(int cell) {
    meter.decremented(cell);
    if (--counts[cell] == 0) {
      graph.pushSons(cell, pointersToDelete);
      unreferenced(cell);
    } else {
      stillShared(cell);
    }
  }

  /** Deletes the pointers of the cells that have been freed. */
  protected final void finishDeleting() {
    while (!pointersToDelete.isEmpty()) {
      delete(pointersToDelete.pop());
    }
  }

  /** The cell's count has fallen to zero. */
  protected void unreferenced(int cell) {
    ledger.free(cell);
  }

  /** The cell's count has fallen, but not to zero, so it may be on a dead cycle. */
  protected void stillShared(int cell) {}
}
