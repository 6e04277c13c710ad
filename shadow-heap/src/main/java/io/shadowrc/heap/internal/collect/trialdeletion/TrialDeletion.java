package io.shadowrc.heap.internal.collect.trialdeletion;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Counter;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.Arrays;

/**
 * Counting, with the three phases of Martínez et al. (1990) in the colours that Lins gave them:
 * mark grey, scan, collect white. Subclasses decide when they run, and below which cells.
 */
abstract class TrialDeletion extends Counter {
  static final byte BLACK = 0;
  static final byte GREY = 1;
  static final byte WHITE = 2;
  static final byte PURPLE = 3;
  static final byte FREE = 4;

  /** On no cycle, and below it none. No phase looks at such a cell or changes its count. */
  static final byte GREEN = 5;

  byte[] colours = new byte[0];
  long visits;

  private final IntList sons = new IntList();
  private final IntList sonsToRestore = new IntList();
  private final IntList acyclicSons = new IntList();
  private long slotsRead;

  TrialDeletion(Context context) {
    super(context);
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    colours = Arrays.copyOf(colours, limit);
  }

  @Override
  public void allocate(int cell) {
    super.allocate(cell);
    colours[cell] = BLACK;
  }

  @Override
  protected void unreferenced(int cell) {
    colours[cell] = FREE;
    ledger.free(cell);
  }

  @Override
  public int headerBits(int countBits) {
    return countBits + 2;
  }

  @Override
  public long footprint() {
    return super.footprint()
        + colours.length
        + sons.footprint()
        + sonsToRestore.footprint()
        + acyclicSons.footprint();
  }

  /** The three phases below one cell, for a scan that the meter has picked. */
  final void markScan(int cell) {
    visits = 0;
    meter.startScan();
    slotsRead = 0;
    markGrey(cell, false);
    scan(cell);
    collectWhite(cell);
    meter.scanned(visits, slotsRead, 0);
  }

  /** Each phase below all of the cells before the next, so that what they share is marked once. */
  final void markScanAll(IntList cells, boolean skipLive) {
    visits = 0;
    meter.startScan();
    for (int index = 0; index < cells.size(); index++) {
      markGrey(cells.get(index), skipLive);
    }
    for (int index = 0; index < cells.size(); index++) {
      scan(cells.get(index));
    }
    while (!cells.isEmpty()) {
      collectWhite(cells.pop());
    }
    while (!acyclicSons.isEmpty()) {
      delete(acyclicSons.pop());
    }
    finishDeleting();
  }

  private void markGrey(int top, boolean skipLive) {
    if (colours[top] == GREY || colours[top] == FREE) {
      return;
    }
    visit(top, GREY, sons);
    while (!sons.isEmpty()) {
      int son = sons.pop();
      if (colours[son] != GREEN) {
        counts[son]--;
        if (colours[son] != GREY && !(skipLive && heap.isAlive(son))) {
          visit(son, GREY, sons);
        }
      }
    }
  }

  private void scan(int top) {
    sons.add(top);
    while (!sons.isEmpty()) {
      int cell = sons.pop();
      if (colours[cell] == GREY) {
        if (counts[cell] > 0) {
          scanBlack(cell);
        } else {
          visit(cell, WHITE, sons);
        }
      }
    }
  }

  private void scanBlack(int top) {
    visit(top, BLACK, sonsToRestore);
    while (!sonsToRestore.isEmpty()) {
      int son = sonsToRestore.pop();
      if (colours[son] != GREEN) {
        counts[son]++;
        if (colours[son] == GREY || colours[son] == WHITE) {
          visit(son, BLACK, sonsToRestore);
        }
      }
    }
  }

  private void collectWhite(int top) {
    sons.add(top);
    while (!sons.isEmpty()) {
      int cell = sons.pop();
      if (colours[cell] == WHITE) {
        visit(cell, FREE, sons);
        ledger.free(cell);
      } else if (colours[cell] == GREEN) {
        acyclicSons.add(cell);
      }
    }
  }

  private void visit(int cell, byte colour, IntList stack) {
    colours[cell] = colour;
    graph.pushSons(cell, stack);
    visits++;
    meter.visited(cell);
    slotsRead += graph.slotCount(cell);
  }
}
