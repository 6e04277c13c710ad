package io.shadowrc.heap.collect;

import io.shadowrc.heap.result.Capacity;

/** The simulated free list of a collector that puts work off until it is empty. */
final class Memory {
  private final Ledger ledger;
  private final long initial;
  private long cells;
  private long passes;

  Memory(Context context) {
    this.ledger = context.ledger();
    this.initial = context.capacity();
    this.cells = initial;
  }

  boolean isFull() {
    return initial > 0 && ledger.unreclaimed() >= cells;
  }

  void ranOut() {
    passes++;
  }

  /**
   * Where the paper aborts, we grow, leaving as much room as the cells in use take. Leaked cells
   * earn no room, or the dead that wait for the next pass would pile up with the length of the run.
   */
  void growIfTight() {
    long inUse = ledger.unreclaimed() - ledger.writtenOff();
    long room = cells - ledger.unreclaimed();
    if (room <= Math.max(inUse, initial) / 4) {
      cells = ledger.unreclaimed() + Math.max(inUse, initial);
    }
  }

  Capacity capacity() {
    return new Capacity(initial, cells, passes);
  }
}
