package io.shadowrc.heap.internal.collect.counting;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Memory;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Capacity;

/**
 * {@code backup-trace}: {@code sticky}, and a mark-sweep of the whole heap when memory runs out.
 * Marking counts every reference afresh, so a stuck count comes loose.
 */
public final class BackupTrace extends Sticky {
  private final Memory memory;
  private final Roots roots;
  private final Bits inUse = new Bits();
  private final Bits marked = new Bits();
  private final IntList references = new IntList();
  private long visits;

  public BackupTrace(Context context, int bits) {
    super(context, bits);
    this.memory = new Memory(context);
    this.roots = new Roots(context.heap());
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    roots.reserve(limit);
    inUse.reserve(limit);
    marked.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    memory.makeRoom(this);
    super.allocate(cell);
    inUse.add(cell);
    roots.hold(cell);
  }

  @Override
  public void hold(int cell) {
    super.hold(cell);
    if (heap.holds(cell) > 0) {
      roots.hold(cell);
    }
  }

  @Override
  public void release(int cell) {
    roots.release(cell);
    super.release(cell);
  }

  @Override
  protected void unreferenced(int cell) {
    inUse.remove(cell);
    ledger.free(cell);
  }

  @Override
  public void memoryRunsOut() {
    visits = 0;
    meter.startScan();
    roots.forEach(this::mark);
    inUse.forEach(this::sweep);
    meter.passed(visits);
    memory.ranOut();
  }

  /** Counting cannot tell whether a cycle has died since the last trace. */
  @Override
  public boolean hasWorkPutOff() {
    return true;
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public int headerBits(int countBits) {
    return bits + 1;
  }

  @Override
  public long footprint() {
    return super.footprint() + roots.footprint() + 2 * inUse.footprint() + references.footprint();
  }

  private void mark(int root) {
    references.add(root);
    while (!references.isEmpty()) {
      int cell = references.pop();
      if (marked.add(cell)) {
        visits++;
        meter.visited(cell);
        counts[cell] = 1;
        graph.pushSons(cell, references);
      } else if (counts[cell] < stuck) {
        counts[cell]++;
      }
    }
  }

  private void sweep(int cell) {
    visits++;
    meter.visited(cell);
    if (!marked.remove(cell)) {
      unreferenced(cell);
    }
  }
}
