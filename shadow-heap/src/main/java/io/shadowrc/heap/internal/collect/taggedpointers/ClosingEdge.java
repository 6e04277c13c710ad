package io.shadowrc.heap.internal.collect.taggedpointers;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.Counter;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.LeakCause;
import java.util.Arrays;

/**
 * {@code closing-edge}: the scheme of functional languages. A cycle is made all at once and entered
 * only by its head, so the pointers that close it go uncounted, and the head's count is the
 * cycle's.
 *
 * <p>No Java compiler tags those pointers, so each cell is examined once, when it is complete: when
 * it, or a cell above it, has no references left but from itself and younger cells. A cycle's head
 * is its oldest cell. A cycle that breaks a rule has its tags taken off, and leaks.
 */
public final class ClosingEdge extends Counter {
  private final Completion completion;
  private final IntList completed = new IntList();
  private final IntList deadHeads = new IntList();
  private final Bits hasLostPointer = new Bits();
  private long[] stamps = new long[0];
  private int[] backPointers = new int[0];
  // For each cell of a tagged cycle: the cycle's head, and the next cell in a ring of its members.
  private int[] heads = new int[0];
  private int[] nextMembers = new int[0];

  public ClosingEdge(Context context) {
    super(context);
    this.completion = new Completion(context.graph(), this::tagIfWellFormed);
  }

  @Override
  public void reserve(int limit) {
    super.reserve(limit);
    completion.reserve(limit);
    hasLostPointer.reserve(limit);
    stamps = Arrays.copyOf(stamps, limit);
    backPointers = Arrays.copyOf(backPointers, limit);
    heads = Arrays.copyOf(heads, limit);
    nextMembers = Arrays.copyOf(nextMembers, limit);
  }

  @Override
  public void allocate(int cell) {
    super.allocate(cell);
    completion.open(cell);
    hasLostPointer.remove(cell);
    stamps[cell] = heap.clock().allocations();
    backPointers[cell] = 0;
    heads[cell] = NULL;
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    int head = heads[holder];
    if (head != NULL && (heads[oldTarget] == head || heads[target] == head)) {
      untag(head, (oldTarget == head ? 1 : 0) - (target == head ? 1 : 0));
    }
    if (target != NULL) {
      if (heads[target] != NULL && heads[target] != target) {
        untag(heads[target], 0);
      }
      backPointers[target] += stamps[holder] >= stamps[target] ? 1 : 0;
      super.hold(target);
    }
    if (oldTarget != NULL) {
      forgetPointer(holder, oldTarget);
      delete(oldTarget);
      settle();
    }
  }

  /** A local variable that refers to any cell of a tagged cycle counts on its head. */
  @Override
  public void hold(int cell) {
    if (isInside(cell)) {
      counts[cell]++;
    }
    super.hold(isInside(cell) ? heads[cell] : cell);
  }

  @Override
  public void release(int cell) {
    if (isInside(cell)) {
      counts[cell]--;
    }
    delete(isInside(cell) ? heads[cell] : cell);
    settle();
  }

  @Override
  protected void delete(int cell) {
    if (heads[cell] == NULL) {
      super.delete(cell);
    } else {
      meter.decremented(cell);
      if (--counts[cell] == 0) {
        deadHeads.add(cell);
      }
    }
  }

  @Override
  protected void unreferenced(int cell) {
    completion.close(cell);
    ledger.free(cell);
    for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
      forgetPointer(cell, graph.load(address));
    }
  }

  @Override
  protected void stillShared(int cell) {
    if (isComplete(cell)) {
      completed.add(cell);
    }
  }

  @Override
  public LeakCause causeOfLeak(boolean belowDeadAnchor) {
    return LeakCause.IRREGULAR_CYCLE;
  }

  @Override
  public long footprint() {
    return super.footprint()
        + (Long.BYTES + 3L * Integer.BYTES) * stamps.length
        + completion.footprint()
        + completed.footprint()
        + deadHeads.footprint()
        + hasLostPointer.footprint();
  }

  private boolean isInside(int cell) {
    return heads[cell] != NULL && heads[cell] != cell;
  }

  private boolean isComplete(int cell) {
    return counts[cell] == backPointers[cell] && completion.isOpen(cell);
  }

  private void forgetPointer(int holder, int target) {
    if (target != NULL) {
      backPointers[target] -= stamps[holder] >= stamps[target] ? 1 : 0;
      hasLostPointer.add(target);
    }
  }

  private void settle() {
    finishDeleting();
    while (!deadHeads.isEmpty() || !completed.isEmpty()) {
      if (deadHeads.isEmpty()) {
        int cell = completed.pop();
        if (isComplete(cell)) {
          completion.closeAllBelow(cell);
        }
      } else {
        freeCycle(deadHeads.pop());
        finishDeleting();
      }
    }
  }

  private void freeCycle(int head) {
    int cell = head;
    do {
      ledger.free(cell);
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        int son = graph.load(address);
        if (son != NULL && heads[son] != head) {
          forgetPointer(cell, son);
          delete(son);
        }
      }
      cell = nextMembers[cell];
    } while (cell != head);
  }

  private void tagIfWellFormed(IntList members) {
    int head = members.get(0);
    for (int index = 0; index < members.size(); index++) {
      head = stamps[members.get(index)] < stamps[head] ? members.get(index) : head;
    }
    for (int index = 0; index < members.size(); index++) {
      heads[members.get(index)] = head;
      nextMembers[members.get(index)] = members.get((index + 1) % members.size());
    }
    long pointersFromOutside = 0;
    boolean wasEntered = false;
    for (int index = 0; index < members.size(); index++) {
      int cell = members.get(index);
      if (cell != head) {
        pointersFromOutside += counts[cell] - heap.holds(cell);
        wasEntered |= hasLostPointer.contains(cell);
      }
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        int son = graph.load(address);
        pointersFromOutside -= son != head && heads[son] == head ? 1 : 0;
      }
    }
    counts[head] -= uncounted(head);
    if (wasEntered || pointersFromOutside > 0) {
      untag(head, 0);
    } else if (counts[head] == 0) {
      deadHeads.add(head);
    }
  }

  /** {@code overwritten} is how many closing pointers the store in progress has taken away. */
  private void untag(int head, int overwritten) {
    counts[head] += uncounted(head) + overwritten;
    for (int cell = head; heads[cell] != NULL; cell = nextMembers[cell]) {
      heads[cell] = NULL;
    }
  }

  /** What tags take off the head's count: the closing pointers, less the holds on other members. */
  private int uncounted(int head) {
    int total = 0;
    int cell = head;
    do {
      total -= cell == head ? 0 : heap.holds(cell);
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        total += graph.load(address) == head ? 1 : 0;
      }
      cell = nextMembers[cell];
    } while (cell != head);
    return total;
  }
}
