package io.shadowrc.heap.internal.collect.taggedpointers;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;

/**
 * {@code weak-pointer}: strong pointers form no cycle and reach every live cell (Brownbridge,
 * Salkild). A cell that is left with only weak pointers needs a {@link Repair}.
 *
 * <p>A repair is linear, but a program can call for a large one at each step. So each deletion
 * earns repairs a little credit, and while they are in debt they wait, to be done together.
 */
public final class WeakPointer implements Collector {
  private static final long MOST_CREDIT = 1_000_000;
  private static final long CREDIT_PER_DELETION = 2;

  private final Graph graph;
  private final Ledger ledger;
  private final Meter meter;
  private final Ranks ranks = new Ranks();
  private final Repair repair;
  private final IntList unreferenced = new IntList();
  private long credit = MOST_CREDIT;

  public WeakPointer(Context context) {
    this.graph = context.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.repair = new Repair(context, ranks);
  }

  @Override
  public void reserve(int limit) {
    ranks.reserve(limit);
    repair.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    ranks.initialise(cell);
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    if (target != NULL) {
      meter.incremented(target);
      ledger.counted(target, ranks.add(holder, target));
    }
    if (oldTarget != NULL) {
      delete(holder, oldTarget);
      finishDeleting();
    }
  }

  @Override
  public void hold(int cell) {
    store(Ranks.LOCAL, 0, NULL, cell);
  }

  @Override
  public void release(int cell) {
    store(Ranks.LOCAL, 0, cell, NULL);
  }

  @Override
  public void memoryRunsOut() {
    credit -= repair.run();
  }

  @Override
  public boolean hasWorkPutOff() {
    return repair.isDue();
  }

  @Override
  public int headerBits(int countBits) {
    return 2 * countBits + ranks.rankBits() + 1;
  }

  @Override
  public long footprint() {
    return ranks.footprint() + repair.footprint() + unreferenced.footprint();
  }

  private void delete(int holder, int cell) {
    meter.decremented(cell);
    credit = Math.min(MOST_CREDIT, credit + CREDIT_PER_DELETION);
    ranks.remove(holder, cell);
    if (!ranks.hasStrong(cell)) {
      if (ranks.hasWeak(cell)) {
        repair.add(cell);
      } else {
        repair.remove(cell);
        unreferenced.add(cell);
      }
    }
  }

  private void finishDeleting() {
    while (!unreferenced.isEmpty()) {
      int cell = unreferenced.pop();
      ledger.free(cell);
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        if (graph.load(address) != NULL) {
          delete(cell, graph.load(address));
        }
      }
    }
    if (repair.isDue() && credit > 0) {
      credit -= repair.run();
    }
  }
}
