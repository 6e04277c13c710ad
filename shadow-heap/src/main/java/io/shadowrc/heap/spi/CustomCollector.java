package io.shadowrc.heap.spi;

import io.shadowrc.heap.result.LeakCause;

/**
 * A collector of your own. It is told of every change to the heap, keeps its own counts, and frees
 * through the {@link Cells} that it was made with. It cannot see which cells are alive.
 */
public interface CustomCollector {
  /** Makes room for the cells below {@code limit}, which only grows. */
  void reserve(int limit);

  /** A new cell, whose slots are null. It starts with one hold. */
  void allocate(int cell);

  /** A slot of {@code holder} has just changed. Either target may be {@link Cells#NULL}. */
  void store(int holder, int oldTarget, int target);

  /** One more local variable refers to the cell. */
  void hold(int cell);

  /** One fewer does. */
  void release(int cell);

  /** Whether a cell that is dead now may yet be freed. If not, all such count as leaked. */
  default boolean hasWorkPutOff() {
    return false;
  }

  /** Does all the work that was put off. Any cell that is dead and not freed then is leaked. */
  default void memoryRunsOut() {}

  /** The bits in each cell's header, if a count takes {@code countBits}. */
  default int headerBits(int countBits) {
    return countBits;
  }

  default LeakCause causeOfLeak() {
    return LeakCause.CYCLE;
  }
}
