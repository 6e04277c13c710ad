package io.shadowrc.heap.internal.collect.counting;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Counter;
import io.shadowrc.heap.internal.collect.Memory;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Capacity;

/**
 * {@code deferred}: local variables are not counted, so a count of zero only puts a cell in the
 * zero count table. When memory runs out, the stacks are counted for as long as the table is swept.
 */
public class Deferred extends Counter {
  private final Memory memory;
  private final Roots roots;
  private final IntList zeroCountTable = new IntList();
  private final Bits inTable = new Bits();

  public Deferred(Context context) {
    super(context);
    this.memory = new Memory(context);
    this.roots = new Roots(context.heap());
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    roots.reserve(limit);
    inTable.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    memory.makeRoom(this);
    counts[cell] = 0;
    enter(cell);
    roots.hold(cell);
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    increment(target);
    decrement(oldTarget);
  }

  @Override
  public final void hold(int cell) {
    roots.hold(cell);
  }

  @Override
  public final void release(int cell) {
    roots.release(cell);
  }

  @Override
  public void memoryRunsOut() {
    roots.forEach(this::increment);
    sweep();
    roots.forEach(this::decrement);
    memory.ranOut();
  }

  @Override
  public boolean hasWorkPutOff() {
    return !zeroCountTable.isEmpty();
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public int headerBits(int countBits) {
    return countBits + 1;
  }

  @Override
  public long footprint() {
    return super.footprint() + roots.footprint() + zeroCountTable.footprint() + inTable.footprint();
  }

  final void increment(int cell) {
    if (cell != NULL) {
      super.hold(cell);
    }
  }

  final void decrement(int cell) {
    if (cell != NULL) {
      meter.decremented(cell);
      if (--counts[cell] == 0) {
        enter(cell);
      }
    }
  }

  final int tableSize() {
    return zeroCountTable.size();
  }

  private void enter(int cell) {
    if (inTable.add(cell)) {
      zeroCountTable.add(cell);
      meter.sideTable(tableSize());
    }
  }

  private void sweep() {
    long visits = 0;
    meter.startScan();
    for (; !zeroCountTable.isEmpty(); visits++) {
      int cell = zeroCountTable.pop();
      inTable.remove(cell);
      meter.visited(cell);
      if (counts[cell] == 0) {
        ledger.free(cell);
        for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
          decrement(graph.load(address));
        }
      }
    }
    meter.passed(visits);
  }
}
