package io.shadowrc.heap.collect;

import io.shadowrc.heap.collect.MarkScan.Reach;
import io.shadowrc.heap.ints.Bits;
import io.shadowrc.heap.ints.IntList;
import io.shadowrc.heap.result.Capacity;

/**
 * {@code tenured-grey}: section 4.1 of Lins et al. (2007). A much-referenced cell turns grey, which
 * stops ordinary scans. When memory runs out the grey cells are scanned, so tenure leaks nothing.
 */
final class TenuredGrey extends Permanent {
  private final TenurePolicy policy;
  private final Memory memory;
  // The paper keeps these on the jump stack, where the next ordinary Scan would lose them.
  private final Bits greys = new Bits();
  private int greyCount;

  TenuredGrey(Context context) {
    super(context);
    this.policy = new TenurePolicy(context, headers);
    this.memory = new Memory(context);
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    greys.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    if (memory.isFull()) {
      memoryRunsOut();
      memory.growIfTight();
    }
    super.allocate(cell);
  }

  @Override
  void copy(int target) {
    if (policy.isDue(target)) {
      headers.paint(target, Headers.GREY);
      ledger.tenure(target);
      greys.add(target);
      greyCount++;
    }
    super.copy(target);
  }

  @Override
  void free(int cell) {
    removeFromGreys(cell);
    super.free(cell);
  }

  @Override
  public void makePermanent(int cell) {
    removeFromGreys(cell);
    super.makePermanent(cell);
  }

  /** Always in full: memory grows with what survives, so the passes are rare enough. */
  @Override
  public void memoryRunsOut() {
    memory.ranOut();
    if (hasWorkPutOff()) {
      IntList cells = new IntList();
      greys.forEach(cells::add);
      greys.clear();
      greyCount = 0;
      markScan.fromAll(cells, Reach.GREEN_AND_GREY_CELLS);
      meter.passed(markScan.visits());
    }
    ledger.caughtUp();
  }

  @Override
  public boolean hasWorkPutOff() {
    return greyCount > 0;
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public long footprint() {
    return super.footprint() + greys.footprint();
  }

  private void removeFromGreys(int cell) {
    if (greys.remove(cell)) {
      greyCount--;
    }
  }
}
