package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.internal.timeline.Deaths;
import io.shadowrc.heap.internal.timeline.Operations;
import io.shadowrc.heap.internal.timeline.StartUp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays an epoch's operations forward, on the graph and on every collector in step. */
public final class Replay {
  private final HeapState heap;
  private final Graph graph;
  private final Collector[] collectors;
  private final Mutations[] listeners;
  private final Ledger[] ledgers;
  private final @Nullable Threads threads;
  private final ScanSampler sampler;
  private final StartUp startUp;
  private int reserved;

  /** Between them, the {@code listeners} must pass each change on to the collector of every run. */
  public Replay(HeapState heap, List<CollectorRun> runs, List<? extends Mutations> listeners) {
    this.listeners = listeners.toArray(Mutations[]::new);
    this.heap = heap;
    this.graph = heap.graph();
    this.threads = heap.threads();
    this.sampler = heap.sampler();
    this.startUp = heap.timeline().startUp();
    this.collectors = runs.stream().map(CollectorRun::collector).toArray(Collector[]::new);
    this.ledgers = runs.stream().map(CollectorRun::ledger).toArray(Ledger[]::new);
  }

  public void play(IntList heldAtStart, Operations operations) {
    startEpoch();
    heap.clock().startEpoch(operations.size());
    sampler.startEpoch(operations.size(), startUp.count());
    for (int index = 0; index < heldAtStart.size(); index++) {
      if (heap.holds(heldAtStart.get(index)) == 0) {
        hold(heldAtStart.get(index));
      }
    }
    for (int index = releaseLastEpochsSources(operations); index < operations.size(); index++) {
      play(operations, index);
    }
    heap.advanceTo(Operations.timeOf(operations.size()));
    heap.clock().endEpoch();
    for (Collector collector : collectors) {
      collector.endEpoch();
    }
    noteWhoHasCaughtUp();
  }

  /** Has every collector do the work that it put off. */
  public void finish() {
    for (Collector collector : collectors) {
      collector.finish();
    }
    noteWhoHasCaughtUp();
  }

  /** Bytes of memory in use. */
  public long footprint() {
    long bytes = heap.footprint();
    for (int each = 0; each < collectors.length; each++) {
      bytes += collectors[each].footprint() + ledgers[each].footprint();
    }
    return bytes;
  }

  private void startEpoch() {
    heap.advanceTo(Deaths.BEFORE);
    for (Ledger ledger : ledgers) {
      ledger.startEpoch();
    }
    if (graph.limit() > reserved) {
      reserved = graph.limit();
      heap.reserve(reserved);
      for (int each = 0; each < collectors.length; each++) {
        collectors[each].reserve(reserved);
        ledgers[each].reserve(reserved);
      }
    }
  }

  /**
   * An inferred epoch opens with these, in no thread's name, so each is done in that of the cell's
   * owner. Returns how many operations that took.
   */
  private int releaseLastEpochsSources(Operations operations) {
    int index = 0;
    if (threads != null && heap.timeline().holdsAreInferred()) {
      int running = threads.current();
      for (; index < operations.size() && operations.kind(index) == Operations.TOUCH; index++) {
        threads.switchTo(threads.ownerOf(operations.holder(index)));
        play(operations, index);
      }
      threads.switchTo(running);
    }
    return index;
  }

  private void play(Operations operations, int index) {
    int holder = operations.holder(index);
    heap.advanceTo(Operations.timeOf(index));
    sampler.startOperation(startUp.includes(index));
    switch (operations.kind(index)) {
      case Operations.NEW -> allocate(holder);
      case Operations.STORE, Operations.MOVE ->
          store(holder, operations.address(index), operations.target(index));
      case Operations.MAKE_PERMANENT -> makePermanent(holder);
      case Operations.HOLD -> hold(holder);
      case Operations.COLLECT -> memoryRunsOut();
      case Operations.THREAD -> switchTo(operations.thread(index));
      default -> {}
    }
    heap.clock().operationDone();
    if (operations.releasesTarget(index)) {
      heap.advanceTo(Operations.timeOfTargetRelease(index));
      release(operations.target(index));
    }
    if (operations.releasesHolder(index)) {
      heap.advanceTo(Operations.timeOfHolderRelease(index));
      release(holder);
    }
  }

  private void switchTo(int thread) {
    if (threads != null) {
      threads.switchTo(thread);
    }
  }

  private void allocate(int cell) {
    heap.addHold(cell);
    if (threads != null) {
      threads.allocated(cell);
    }
    if (graph.isRoot(cell)) {
      for (Ledger ledger : ledgers) {
        ledger.allocatedRoot(cell);
      }
    }
    for (Mutations listener : listeners) {
      listener.allocate(cell);
    }
    heap.allocated(cell);
  }

  private void store(int holder, int address, int target) {
    int oldTarget = graph.load(address);
    graph.store(address, target);
    if (threads != null) {
      threads.named(holder);
      threads.named(oldTarget);
      threads.named(target);
    }
    for (Mutations listener : listeners) {
      listener.store(holder, address, oldTarget, target);
    }
  }

  private void makePermanent(int cell) {
    for (Collector collector : collectors) {
      collector.makePermanent(cell);
    }
  }

  private void hold(int cell) {
    heap.addHold(cell);
    beginHold();
    for (Collector collector : collectors) {
      collector.hold(cell);
    }
    endHold();
  }

  private void release(int cell) {
    heap.removeHold(cell);
    beginHold();
    for (Mutations listener : listeners) {
      listener.release(cell);
    }
    endHold();
  }

  private void beginHold() {
    if (threads != null && heap.timeline().holdsAreInferred()) {
      threads.beginInferredHold();
    }
  }

  private void endHold() {
    if (threads != null) {
      threads.endInferredHold();
    }
  }

  private void memoryRunsOut() {
    for (Collector collector : collectors) {
      collector.memoryRunsOut();
    }
  }

  private void noteWhoHasCaughtUp() {
    for (int each = 0; each < collectors.length; each++) {
      if (!collectors[each].hasWorkPutOff()) {
        ledgers[each].caughtUp();
      }
    }
  }
}
