package io.shadowrc.heap.internal.collect.counting;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Counter;
import io.shadowrc.heap.internal.collect.Memory;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Capacity;
import java.util.Arrays;

/**
 * {@code partial}: when memory runs out, a mark-sweep of only the region below the cells whose
 * counts have fallen since the last. Its roots are the cells with more references than the region
 * explains.
 */
public final class Partial extends Counter {
  private final Memory memory;
  private final Bits reduced = new Bits();
  private final IntList region = new IntList();
  private final Bits unmarked = new Bits();
  private final IntList sons = new IntList();
  private int[] pointersFromRegion = new int[0];
  private int reducedCount;
  private long markedCount;

  public Partial(Context context) {
    super(context);
    this.memory = new Memory(context);
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    reduced.reserve(limit);
    unmarked.reserve(limit);
    pointersFromRegion = Arrays.copyOf(pointersFromRegion, limit);
  }

  @Override
  public void allocate(int cell) {
    memory.makeRoom(this);
    super.allocate(cell);
  }

  @Override
  protected void stillShared(int cell) {
    if (reduced.add(cell)) {
      reducedCount++;
    }
  }

  @Override
  protected void unreferenced(int cell) {
    if (reduced.remove(cell)) {
      reducedCount--;
    }
    ledger.free(cell);
  }

  @Override
  public void memoryRunsOut() {
    if (hasWorkPutOff()) {
      meter.startScan();
      reduced.forEach(this::addToRegion);
      reduced.clear();
      reducedCount = 0;
      mark();
      meter.sideTable(region.size());
      long visits = 2L * region.size() + markedCount;
      sweep();
      meter.passed(visits);
    }
    memory.ranOut();
  }

  @Override
  public boolean hasWorkPutOff() {
    return reducedCount > 0;
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public int headerBits(int countBits) {
    return countBits + 2;
  }

  @Override
  public long footprint() {
    return super.footprint()
        + (long) Integer.BYTES * pointersFromRegion.length
        + 2 * reduced.footprint()
        + region.footprint()
        + sons.footprint();
  }

  private void addToRegion(int top) {
    enter(top);
    while (!sons.isEmpty()) {
      int son = sons.pop();
      enter(son);
      pointersFromRegion[son]++;
    }
  }

  private void enter(int cell) {
    if (unmarked.add(cell)) {
      region.add(cell);
      meter.visited(cell);
      pointersFromRegion[cell] = 0;
      graph.pushSons(cell, sons);
    }
  }

  private void mark() {
    markedCount = 0;
    for (int index = 0; index < region.size(); index++) {
      if (counts[region.get(index)] > pointersFromRegion[region.get(index)]) {
        sons.add(region.get(index));
      }
      while (!sons.isEmpty()) {
        int cell = sons.pop();
        if (unmarked.remove(cell)) {
          markedCount++;
          meter.visited(cell);
          graph.pushSons(cell, sons);
        }
      }
    }
  }

  /** A marked son has a reference from a live cell too, so its count does not reach zero. */
  private void sweep() {
    while (!region.isEmpty()) {
      int cell = region.pop();
      meter.visited(cell);
      if (unmarked.remove(cell)) {
        ledger.free(cell);
        graph.pushSons(cell, sons);
        while (!sons.isEmpty()) {
          counts[sons.pop()]--;
        }
      }
    }
  }
}
