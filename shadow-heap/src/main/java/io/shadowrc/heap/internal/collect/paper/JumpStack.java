package io.shadowrc.heap.internal.collect.paper;

import static io.shadowrc.heap.internal.collect.paper.Headers.FREE;
import static io.shadowrc.heap.internal.collect.paper.Headers.GREEN;
import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.collect.paper.MarkScan.Reach;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.function.IntConsumer;

/**
 * {@code jump-stack}: New, Copy and Delete as in section 2 of Lins et al. (2007). Deleting a
 * pointer to a shared cell starts a local mark-scan, so nothing leaks.
 */
public class JumpStack implements Collector {
  final HeapState heap;
  final Ledger ledger;
  final Meter meter;
  final Headers headers;
  final MarkScan markScan;
  IntConsumer beforeFullScan = cell -> {};

  private final Graph graph;
  private final LiveScan liveScan;
  private final IntList pointersToDelete = new IntList();
  private final IntList unscannedDead = new IntList();
  private int deletion;

  public JumpStack(Context context) {
    this.heap = context.heap();
    this.graph = heap.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.headers = heap.isExplained() ? ExplainingHeaders.create() : new Headers();
    this.markScan = new MarkScan(context, headers, this::free);
    this.liveScan = new LiveScan(context, headers);
  }

  @Override
  public void reserve(int limit) {
    headers.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    headers.initialise(cell);
  }

  @Override
  public final void store(int holder, int address, int oldTarget, int target) {
    if (target != NULL) {
      copy(target);
    }
    if (oldTarget != NULL) {
      release(oldTarget);
    }
  }

  @Override
  public final void hold(int cell) {
    if (!headers.hasOverflowed(cell)) {
      headers.increment(cell);
      ledger.countedOneMore(cell, headers.count(cell));
      meter.incremented(cell);
    }
  }

  @Override
  public final void release(int cell) {
    deletion = 0;
    delete(cell);
    finishDeleting();
  }

  /** Green or red. */
  @Override
  public int headerBits(int countBits) {
    return countBits + 1;
  }

  @Override
  public long footprint() {
    return headers.footprint()
        + markScan.footprint()
        + liveScan.footprint()
        + pointersToDelete.footprint()
        + unscannedDead.footprint();
  }

  /** The paper's Copy: a field, slot or static is about to point to {@code target}. */
  void copy(int target) {
    hold(target);
  }

  /** Delete, for a live cell. Does nothing and returns false if its scan is to run in full. */
  final boolean deleteWithoutScan(int cell) {
    if (headers.hasOverflowed(cell)) {
      return true;
    }
    if (headers.colour(cell) == GREEN && meter.picksScan(0)) {
      return false;
    }
    headers.decrement(cell);
    meter.decremented(cell);
    return true;
  }

  /** Frees a cell whose count is zero. {@link #finishDeleting()} deletes its pointers. */
  void free(int cell) {
    headers.paint(cell, FREE);
    ledger.free(cell);
    graph.pushSons(cell, pointersToDelete);
  }

  private void finishDeleting() {
    while (!pointersToDelete.isEmpty() || !unscannedDead.isEmpty()) {
      while (!pointersToDelete.isEmpty()) {
        deletion++;
        delete(pointersToDelete.pop());
      }
      // One scan after the cascade, or a dying array of pointers into one cycle is quadratic.
      if (!unscannedDead.isEmpty()) {
        markScan.fromAll(unscannedDead, Reach.DEAD_GREEN_CELLS);
        unscannedDead.clear();
      }
    }
  }

  private void delete(int cell) {
    if (headers.hasOverflowed(cell)) {
      return;
    }
    meter.decremented(cell);
    headers.decrement(cell);
    if (headers.count(cell) == 0) {
      free(cell);
    } else if (headers.colour(cell) == GREEN) {
      scanBelow(cell);
    }
  }

  private void scanBelow(int cell) {
    if (meter.picksScan(deletion)) {
      beforeFullScan.accept(cell);
      if (!meter.runsEveryScan() && heap.isAlive(cell)) {
        liveScan.measure(cell);
      } else {
        markScan.from(cell);
        meter.scanned(markScan.visits(), markScan.slotsRead(), markScan.pushes());
      }
    } else if (!heap.isAlive(cell)) {
      unscannedDead.add(cell);
    }
  }
}
