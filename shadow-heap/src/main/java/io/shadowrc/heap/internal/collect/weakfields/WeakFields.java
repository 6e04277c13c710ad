package io.shadowrc.heap.internal.collect.weakfields;

import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * {@code weak-fields}: {@code rc} with some fields uncounted, as in Swift or J2ObjC.
 *
 * <p>A count may reach zero while the program still uses the cell. The program goes on all the
 * same, so here the cell stays until it is dead, and the package {@code ownership} reports it.
 */
public final class WeakFields implements Collector {
  private final HeapState heap;
  private final Ledger ledger;
  private final Meter meter;
  private final Strengths strengths;
  private final RetainedPairs pairs;
  private final IntList pointersToDelete = new IntList();
  private int[] counts = new int[0];

  public WeakFields(Context context, Predicate<String> weakFields) {
    this.heap = context.heap();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.strengths = new Strengths(heap.graph(), weakFields);
    this.pairs = new RetainedPairs(heap.graph(), strengths);
  }

  @Override
  public void reserve(int limit) {
    counts = Arrays.copyOf(counts, limit);
  }

  @Override
  public void allocate(int cell) {
    strengths.register(cell);
    counts[cell] = 1;
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    if (!strengths.isCounted(holder, address)) {
      return;
    }
    if (target != Graph.NULL) {
      increment(target);
    }
    if (oldTarget != Graph.NULL) {
      delete(oldTarget);
    }
  }

  @Override
  public void hold(int cell) {
    increment(cell);
  }

  @Override
  public void release(int cell) {
    delete(cell);
  }

  @Override
  public void endEpoch() {
    IntList dead = heap.timeline().deaths().recent();
    if (strengths.anyAreRetainedWith()) {
      pairs.join(dead, ledger, counts);
    }
    for (int index = 0; index < dead.size(); index++) {
      int cell = dead.get(index);
      if (!ledger.isFreed(cell) && counts[pairs.leaderOf(cell)] == 0) {
        free(cell);
        deleteAll();
      }
    }
    pairs.clear();
  }

  @Override
  public long footprint() {
    return (long) Integer.BYTES * counts.length + pointersToDelete.footprint();
  }

  private void increment(int cell) {
    meter.incremented(cell);
    ledger.counted(cell, ++counts[cell]);
  }

  private void delete(int cell) {
    pointersToDelete.add(cell);
    deleteAll();
  }

  private void deleteAll() {
    while (!pointersToDelete.isEmpty()) {
      int cell = pointersToDelete.pop();
      meter.decremented(cell);
      if (--counts[pairs.leaderOf(cell)] == 0 && !heap.isAlive(cell)) {
        free(cell);
      }
    }
  }

  private void free(int cell) {
    int member = cell;
    do {
      ledger.free(member);
      pairs.pushCountedSons(member, pointersToDelete);
      member = pairs.next(member);
    } while (member != cell);
  }
}
