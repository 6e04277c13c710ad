package example;

import io.shadowrc.heap.spi.Cells;
import io.shadowrc.heap.spi.CustomCollector;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Counting with short pauses: a cell at zero waits, and each allocation frees just one. */
public final class LazyFreeing implements CustomCollector {
  private final Cells cells;
  private final Deque<Integer> unreferenced = new ArrayDeque<>();
  private int[] counts = new int[0];

  public LazyFreeing(Cells cells) {
    this.cells = cells;
  }

  @Override
  public void reserve(int limit) {
    counts = Arrays.copyOf(counts, limit);
  }

  @Override
  public void allocate(int cell) {
    if (hasWorkPutOff()) {
      freeOne();
    }
    counts[cell] = 1;
  }

  @Override
  public void store(int holder, int oldTarget, int target) {
    hold(target);
    release(oldTarget);
  }

  @Override
  public void hold(int cell) {
    if (cell != Cells.NULL) {
      cells.incremented(cell, ++counts[cell]);
    }
  }

  @Override
  public void release(int cell) {
    if (cell != Cells.NULL) {
      cells.decremented();
      if (--counts[cell] == 0) {
        unreferenced.push(cell);
      }
    }
  }

  @Override
  public boolean hasWorkPutOff() {
    return !unreferenced.isEmpty();
  }

  @Override
  public void memoryRunsOut() {
    while (hasWorkPutOff()) {
      freeOne();
    }
  }

  private void freeOne() {
    int cell = unreferenced.pop();
    for (int slot = 0; slot < cells.slotCount(cell); slot++) {
      release(cells.load(cell, slot));
    }
    cells.free(cell);
  }
}
