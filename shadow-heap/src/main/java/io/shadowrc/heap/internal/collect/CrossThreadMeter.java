package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.internal.graph.Graph;

/** Measures the part of one collector's work that falls on the cells of another thread. */
final class CrossThreadMeter {
  private final Graph graph;
  private final Threads threads;
  private final OriginTotals updates = new OriginTotals();
  private long lastInferredHold;
  private long visitsOfThisScan;

  CrossThreadMeter(Graph graph, Threads threads) {
    this.graph = graph;
    this.threads = threads;
  }

  void updated(int cell) {
    long hold = threads.inferredHold();
    if (hold > lastInferredHold) {
      // The first update is the hold's own, whose thread is a guess. The rest are its cascade.
      lastInferredHold = hold;
    } else if (threads.isAnothers(cell)) {
      updates.add(graph.origin(cell), 0);
    }
  }

  void startScan() {
    visitsOfThisScan = 0;
  }

  void visited(int cell) {
    if (threads.isAnothers(cell)) {
      visitsOfThisScan++;
    }
  }

  long visitsOfThisScan() {
    return visitsOfThisScan;
  }

  long updates() {
    return updates.total().objects();
  }

  long updatesOf(int origin) {
    return updates.of(origin).objects();
  }
}
