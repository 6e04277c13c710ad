package io.shadowrc.heap.collect;

import static io.shadowrc.heap.graph.Graph.NULL;

import io.shadowrc.heap.graph.Graph;
import io.shadowrc.heap.ints.IntList;
import java.util.Arrays;

/** {@code rc}: a cell is freed when its count reaches zero, so cycles leak (Collins, 1960). */
final class PlainCounting implements Collector {
  private final Graph graph;
  private final Ledger ledger;
  private final Meter meter;
  private final IntList pointersToDelete = new IntList();
  private int[] counts = new int[0];

  PlainCounting(Context context) {
    this.graph = context.stage().graph();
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
    meter.incremented();
    counts[cell]++;
  }

  @Override
  public void release(int cell) {
    delete(cell);
    while (!pointersToDelete.isEmpty()) {
      delete(pointersToDelete.pop());
    }
  }

  @Override
  public long footprint() {
    return (long) Integer.BYTES * counts.length + pointersToDelete.footprint();
  }

  private void delete(int cell) {
    meter.decremented();
    if (--counts[cell] == 0) {
      ledger.free(cell);
      graph.pushSons(cell, pointersToDelete);
    }
  }
}
