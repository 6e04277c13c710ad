package io.shadowrc.heap.internal.collect.taggedpointers;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;

/**
 * Restores the strong pointers, in place of the published algorithm's "suicide" pass. It withdraws
 * the pointers of every cell that no strong chain reaches any more, strengthens those that
 * something else still points to, with all below them, and frees the rest. It visits no cell more
 * than twice.
 */
final class Repair {
  private final Graph graph;
  private final Ledger ledger;
  private final Meter meter;
  private final Ranks ranks;
  private final IntList queue = new IntList();
  private final IntList adrift = new IntList();
  private final Bits isAdrift = new Bits();
  private final IntList revived = new IntList();

  Repair(Context context, Ranks ranks) {
    this.graph = context.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.ranks = ranks;
  }

  void reserve(int limit) {
    isAdrift.reserve(limit);
  }

  /** The cell has only weak pointers. */
  void add(int cell) {
    if (isAdrift.add(cell)) {
      queue.add(cell);
    }
  }

  /** The cell has no pointers left, and is freed by counting. */
  void remove(int cell) {
    isAdrift.remove(cell);
  }

  boolean isDue() {
    return !queue.isEmpty();
  }

  /** Returns how many cells and slots it looked at. */
  long run() {
    takeQueue();
    meter.startScan();
    long slots = 0;
    for (int index = 0; index < adrift.size(); index++) {
      meter.visited(adrift.get(index));
      withdrawPointersOf(adrift.get(index));
      slots += graph.slotCount(adrift.get(index));
    }
    for (int index = 0; index < adrift.size(); index++) {
      meter.visited(adrift.get(index));
      if (isAdrift.contains(adrift.get(index)) && ranks.hasWeak(adrift.get(index))) {
        reviveAllBelow(adrift.get(index));
      }
    }
    long cells = adrift.size();
    if (cells > 0) {
      meter.sideTable(cells);
      meter.passed(2 * cells);
    }
    while (!adrift.isEmpty()) {
      int cell = adrift.pop();
      if (isAdrift.remove(cell)) {
        ledger.free(cell);
      }
    }
    return 2 * (cells + slots);
  }

  long footprint() {
    return queue.footprint() + adrift.footprint() + isAdrift.footprint() + revived.footprint();
  }

  /** A cell that has waited may have been freed, or have gained a strong pointer. */
  private void takeQueue() {
    meter.sideTable(queue.size());
    while (!queue.isEmpty()) {
      int cell = queue.pop();
      if (isAdrift.remove(cell) && !ranks.hasStrong(cell)) {
        adrift.add(cell);
      }
    }
    for (int index = 0; index < adrift.size(); index++) {
      isAdrift.add(adrift.get(index));
    }
  }

  private void withdrawPointersOf(int cell) {
    for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
      int son = graph.load(address);
      if (son != NULL) {
        ranks.remove(cell, son);
        if (!ranks.hasStrong(son) && isAdrift.add(son)) {
          adrift.add(son);
        }
      }
    }
  }

  private void reviveAllBelow(int top) {
    revive(top);
    while (!revived.isEmpty()) {
      int cell = revived.pop();
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        int son = graph.load(address);
        if (isAdrift.contains(son)) {
          ranks.addWeak(son);
          revive(son);
        } else if (son != NULL) {
          ranks.add(cell, son);
        }
      }
    }
  }

  private void revive(int cell) {
    isAdrift.remove(cell);
    ranks.strengthen(cell);
    revived.add(cell);
  }
}
