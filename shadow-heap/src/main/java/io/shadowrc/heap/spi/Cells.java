package io.shadowrc.heap.spi;

import io.shadowrc.heap.epoch.CellType;

/**
 * What a {@link CustomCollector} may see and do. Cells are positive ints, which are not the ids of
 * the epochs. The number of a cell that was freed or leaked is used again.
 */
public interface Cells {
  int NULL = 0;

  CellType type(int cell);

  int slotCount(int cell);

  /** The cell that a slot points to now, or {@link #NULL}. */
  int load(int cell, int slot);

  /**
   * Reclaims a cell, whose slots can be read until the collector returns. Freeing a live cell is
   * reported in the result.
   *
   * @throws IllegalStateException if it is free already
   */
  void free(int cell);

  /** Records, for the costs, that the cell's count has risen by one to {@code count}. */
  void incremented(int cell, int count);

  /** Records that a count has fallen by one. */
  void decremented();

  /** Records a search for garbage, and how many cells it visited. */
  void scanned(long visits);
}
