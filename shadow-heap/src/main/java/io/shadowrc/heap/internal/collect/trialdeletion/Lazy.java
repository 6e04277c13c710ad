package io.shadowrc.heap.internal.collect.trialdeletion;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Memory;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Capacity;

/**
 * {@code lazy}: a shared cell that loses a pointer turns purple and waits in the control set (Lins,
 * 1992). By its turn it has often been freed or used again, and then it needs no scan.
 */
public class Lazy extends TrialDeletion {
  /** The control set has one entry for every so many cells of memory. */
  private static final int CELLS_PER_ENTRY = 2;

  final IntList controlSet = new IntList();

  private final Memory memory;
  private final IntList unscannedDead = new IntList();
  private final Bits passedOver = new Bits();
  private final IntList stack = new IntList();
  private long bound;

  public Lazy(Context context) {
    super(context);
    this.memory = new Memory(context);
    this.bound = boundFor(context.capacity());
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    passedOver.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    memory.makeRoom(this);
    super.allocate(cell);
  }

  /** Both cells are in use, so neither needs its scan. */
  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    colours[holder] = BLACK;
    if (target != NULL) {
      colours[target] = BLACK;
    }
    super.store(holder, address, oldTarget, target);
  }

  /**
   * The published Delete scans a full control set while it is still freeing cells, which may free
   * the cell that it is about to push. So the set is scanned afterwards.
   */
  @Override
  public void release(int cell) {
    super.release(cell);
    if (controlSet.size() >= bound) {
      searchControlSet();
      bound = boundFor(memory.size());
    }
  }

  @Override
  protected void stillShared(int cell) {
    if (colours[cell] != PURPLE) {
      colours[cell] = PURPLE;
      controlSet.add(cell);
      meter.sideTable(controlSet.size());
    }
  }

  @Override
  public void memoryRunsOut() {
    if (hasWorkPutOff()) {
      searchControlSet();
    }
    memory.ranOut();
  }

  @Override
  public boolean hasWorkPutOff() {
    return !controlSet.isEmpty();
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public long footprint() {
    return super.footprint()
        + controlSet.footprint()
        + unscannedDead.footprint()
        + passedOver.footprint()
        + stack.footprint();
  }

  /** Scans below each cell that is still purple, last entry first. */
  void searchControlSet() {
    while (!controlSet.isEmpty()) {
      int cell = controlSet.pop();
      if (colours[cell] == PURPLE) {
        if (meter.picksPutOffScan()) {
          markScan(cell);
        } else {
          passOver(cell);
        }
      }
    }
    markScanAll(unscannedDead, true);
    passedOver.clear();
  }

  /** Leaves no purple below a cell, as its scan would have, so that the same scans fall due. */
  private void passOver(int top) {
    if (!heap.isAlive(top)) {
      unscannedDead.add(top);
    }
    stack.add(top);
    while (!stack.isEmpty()) {
      int cell = stack.pop();
      if (passedOver.add(cell)) {
        colours[cell] = BLACK;
        graph.pushSons(cell, stack);
      }
    }
  }

  private static long boundFor(long cells) {
    return cells == 0 ? Long.MAX_VALUE : Math.max(1, cells / CELLS_PER_ENTRY);
  }
}
