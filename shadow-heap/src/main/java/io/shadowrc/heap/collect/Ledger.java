package io.shadowrc.heap.collect;

import io.shadowrc.heap.graph.Graph;
import java.util.Arrays;

/** What one collector has done to each cell. It checks the collector, and never advises it. */
public final class Ledger {
  private static final byte FREED = 1;
  private static final byte WRITTEN_OFF = 2;
  private static final byte TENURED = 4;
  private static final int NOT_IN_THIS_EPOCH = Integer.MIN_VALUE;

  private final Stage stage;
  private final Graph graph;
  private final Tally tenured = new Tally();
  private final Tally freedWhileLive = new Tally();
  private byte[] fates = new byte[0];
  private long unreclaimed;
  private long writtenOff;
  private int caughtUpAt = NOT_IN_THIS_EPOCH;

  Ledger(Stage stage) {
    this.stage = stage;
    this.graph = stage.graph();
  }

  /** The paper's Link_to_free_list. */
  void free(int cell) {
    if (isFreed(cell)) {
      throw new IllegalStateException("a " + graph.type(cell).name() + " was freed twice");
    }
    fates[cell] |= FREED;
    unreclaimed--;
    if (stage.isAlive(cell)) {
      freedEarly(cell);
    }
  }

  /** Notes that the cell is freed, or would be, while the program can still reach it. */
  void freedEarly(int cell) {
    if (!graph.isRoot(cell)) {
      freedWhileLive.add(graph.origin(cell), graph.bytes(cell));
    }
  }

  void tenure(int cell) {
    if (!wasTenured(cell)) {
      fates[cell] |= TENURED;
      tenured.add(graph.origin(cell), graph.bytes(cell));
    }
  }

  /** Notes that no work is left over, so a cell that is dead and unreclaimed now always will be. */
  void caughtUp() {
    caughtUpAt = stage.now();
  }

  /** Cells allocated and not freed. */
  long unreclaimed() {
    return unreclaimed;
  }

  /** How many of the unreclaimed cells are known to be leaked. */
  long writtenOff() {
    return writtenOff;
  }

  public boolean isFreed(int cell) {
    return (fates[cell] & FREED) != 0;
  }

  public boolean isWrittenOff(int cell) {
    return (fates[cell] & WRITTEN_OFF) != 0;
  }

  public boolean wasTenured(int cell) {
    return (fates[cell] & TENURED) != 0;
  }

  /** Whether the collector has caught up since the cell died. */
  public boolean hadItsChance(int cell) {
    return stage.wasDeadAt(cell, caughtUpAt);
  }

  public void writeOff(int cell) {
    fates[cell] |= WRITTEN_OFF;
    writtenOff++;
  }

  public Tally tenured() {
    return tenured;
  }

  public Tally freedWhileLive() {
    return freedWhileLive;
  }

  void startEpoch() {
    caughtUpAt = NOT_IN_THIS_EPOCH;
  }

  void reserve(int limit) {
    fates = Arrays.copyOf(fates, limit);
  }

  void allocated(int cell) {
    fates[cell] = 0;
    unreclaimed++;
  }

  long footprint() {
    return fates.length;
  }
}
