package io.shadowrc.heap.internal.collect.paper;

import static io.shadowrc.heap.internal.collect.paper.Headers.FREE;
import static io.shadowrc.heap.internal.collect.paper.Headers.GREEN;
import static io.shadowrc.heap.internal.collect.paper.Headers.GREY;
import static io.shadowrc.heap.internal.collect.paper.Headers.RED;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.function.IntConsumer;

/**
 * The local mark-scan of Lins et al. (2007), sections 2 and 3: Mark_red, Scan, Scan_green and
 * Collect. The paper's recursion over Sons(S) is a loop over a stack of sons, in the same order.
 */
final class MarkScan {
  /** The cells that Mark_red enters. Any other only has its count changed. */
  enum Reach {
    GREEN_CELLS,
    /** No live cell points to a dead one, so this frees the same cells at far less cost. */
    DEAD_GREEN_CELLS,
    /** NMark_red, of section 4.1. */
    GREEN_AND_GREY_CELLS
  }

  private final HeapState heap;
  private final Graph graph;
  private final Ledger ledger;
  private final Meter meter;
  private final Headers headers;
  private final IntConsumer freeUnreferenced;
  private final IntList jumpStack = new IntList();
  private final IntList sons = new IntList();
  private long visits;
  private long slotsRead;
  private int pushes;

  /** {@code freeUnreferenced} frees a cell whose count is zero, and deletes its pointers. */
  MarkScan(Context context, Headers headers, IntConsumer freeUnreferenced) {
    this.heap = context.heap();
    this.graph = heap.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.headers = headers;
    this.freeUnreferenced = freeUnreferenced;
  }

  /** The last two lines of Delete: {@code Mark_red(S); Scan(S)}. */
  void from(int cell) {
    start();
    markRed(cell, Reach.GREEN_CELLS);
    pushes = jumpStack.size();
    scan(cell);
  }

  /** One mark-scan below all of {@code cells}, which visits what they share only once. */
  void fromAll(IntList cells, Reach reach) {
    start();
    for (int index = 0; index < cells.size(); index++) {
      if (enters(cells.get(index), reach)) {
        markRed(cells.get(index), reach);
        jumpStack.add(cells.get(index));
      }
    }
    pushes = jumpStack.size();
    emptyJumpStack();
    for (int index = 0; index < cells.size(); index++) {
      collect(cells.get(index));
    }
  }

  /** The cells that the last mark-scan visited. */
  long visits() {
    return visits;
  }

  long slotsRead() {
    return slotsRead;
  }

  /** Nothing is popped until Mark_red is done, so this is also the depth that the stack reached. */
  int pushes() {
    return pushes;
  }

  IntList jumpStack() {
    return jumpStack;
  }

  long footprint() {
    return jumpStack.footprint() + sons.footprint();
  }

  private void start() {
    visits = 0;
    slotsRead = 0;
    meter.startScan();
  }

  private void markRed(int top, Reach reach) {
    visit(top, RED);
    while (!sons.isEmpty()) {
      int son = sons.pop();
      headers.decrement(son);
      if (enters(son, reach)) {
        // Counts only fall here, so "not in Jump_stack" is the same as "met for the first time".
        if (headers.count(son) > 0) {
          jumpStack.add(son);
        }
        visit(son, RED);
      }
    }
  }

  private void scan(int top) {
    if (headers.count(top) > 0) {
      scanGreen(top);
      // The paper leaves these entries for the next scan to trip over.
      jumpStack.clear();
    } else {
      emptyJumpStack();
      collect(top);
    }
  }

  private void emptyJumpStack() {
    while (!jumpStack.isEmpty()) {
      int cell = jumpStack.pop();
      if (headers.colour(cell) == RED && headers.count(cell) > 0) {
        scanGreen(cell);
      }
    }
  }

  private void scanGreen(int top) {
    visit(top, GREEN);
    while (!sons.isEmpty()) {
      int son = sons.pop();
      headers.increment(son);
      if (headers.colour(son) == RED) {
        visit(son, GREEN);
      }
    }
  }

  /** Unlike the printed Collect, this repaints first and frees once, whatever the sons. */
  private void collect(int top) {
    if (headers.colour(top) != RED) {
      return;
    }
    sons.add(top);
    while (!sons.isEmpty()) {
      int cell = sons.pop();
      if (headers.colour(cell) == RED) {
        visit(cell, FREE);
        ledger.free(cell);
      } else if (headers.count(cell) == 0 && headers.colour(cell) != FREE) {
        // A tenured son whose last pointers were the garbage's. The printed Collect loses it.
        freeUnreferenced.accept(cell);
      }
    }
  }

  private boolean enters(int cell, Reach reach) {
    byte colour = headers.colour(cell);
    if (colour == GREEN) {
      return reach != Reach.DEAD_GREEN_CELLS || !heap.isAlive(cell);
    }
    return colour == GREY && reach == Reach.GREEN_AND_GREY_CELLS;
  }

  private void visit(int cell, byte colour) {
    headers.paint(cell, colour);
    graph.pushSons(cell, sons);
    visits++;
    meter.visited(cell);
    slotsRead += graph.slotCount(cell);
  }
}
