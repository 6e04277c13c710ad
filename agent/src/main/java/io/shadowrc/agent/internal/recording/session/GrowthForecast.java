package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.heap.epoch.Epoch;

/**
 * Foresees how much a shadow heap will grow. Its tables never shrink, and they follow two numbers:
 * the most cells that it has held, and the most events in an epoch.
 */
final class GrowthForecast {
  private static final int BYTES_PER_CELL = 88;
  private static final int BYTES_PER_CELL_AND_COLLECTOR = 10;
  private static final int BYTES_PER_EVENT = 32;

  private final long bytesPerCell;

  // What the tables have room for.
  private long mostCells;
  private long mostEvents;

  // These include the epoch that is being analysed, as if none of its objects died.
  private long cells;
  private long events;

  GrowthForecast(int collectors) {
    this.bytesPerCell = BYTES_PER_CELL + (long) BYTES_PER_CELL_AND_COLLECTOR * collectors;
  }

  synchronized void accepted(Epoch epoch) {
    cells += epoch.allocations();
    events = epoch.weight();
  }

  synchronized void analysed(long cellsLeft) {
    mostCells = Math.max(mostCells, cells);
    mostEvents = Math.max(mostEvents, events);
    cells = cellsLeft;
  }

  /** The next epoch goes to a new shadow heap. */
  synchronized void reset() {
    mostCells = 0;
    mostEvents = 0;
    cells = 0;
    events = 0;
  }

  /** The bytes still to be claimed by the epoch under analysis, and by one more of this size. */
  synchronized long bytesFor(long allocations, long weight) {
    return bytesPerCell * Math.max(0, cells + allocations - mostCells)
        + BYTES_PER_EVENT * Math.max(0, Math.max(events, weight) - mostEvents);
  }
}
