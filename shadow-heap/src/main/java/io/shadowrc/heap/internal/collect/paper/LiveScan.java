package io.shadowrc.heap.internal.collect.paper;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;

/**
 * Measures a {@link MarkScan} below a live cell without making it. Such a scan paints each green
 * cell that it reaches red, then green again, and frees none. So one walk that changes nothing
 * gives the same figures, in a fraction of the time.
 */
final class LiveScan {
  /** Clearing the marks of so many cells together costs about as much as clearing one. */
  private static final int CELLS_CLEARED_AT_ONCE = 512;

  private final Graph graph;
  private final Meter meter;
  private final Headers headers;
  private final Bits isMet = new Bits();
  private final IntList met = new IntList();
  private final IntList sons = new IntList();

  LiveScan(Context context, Headers headers) {
    this.graph = context.graph();
    this.meter = context.meter();
    this.headers = headers;
  }

  void measure(int top) {
    meter.startScan();
    isMet.reserve(graph.limit());
    isMet.add(top);
    met.add(top);
    long cells = 0;
    long slots = 0;
    // Each shared cell is pushed on the jump stack, but for the top.
    int shared = headers.count(top) > 1 ? -1 : 0;
    // Breadth first, so that the processor can fetch many cells at once.
    for (int next = 0; next < met.size(); ) {
      for (int end = met.size(); next < end; next++) {
        int cell = met.get(next);
        if (headers.colour(cell) == Headers.GREEN) {
          cells++;
          slots += graph.slotCount(cell);
          shared += headers.count(cell) > 1 ? 1 : 0;
          meter.visited(cell);
          meter.visited(cell);
          graph.pushSons(cell, sons);
        }
      }
      met.takeNew(sons, isMet);
    }
    forgetTheMet();
    meter.scanned(2 * cells, 2 * slots, shared);
  }

  private void forgetTheMet() {
    if (met.size() > graph.limit() / CELLS_CLEARED_AT_ONCE) {
      isMet.clear();
      met.clear();
    }
    while (!met.isEmpty()) {
      isMet.remove(met.pop());
    }
  }

  long footprint() {
    return isMet.footprint() + met.footprint() + sons.footprint();
  }
}
