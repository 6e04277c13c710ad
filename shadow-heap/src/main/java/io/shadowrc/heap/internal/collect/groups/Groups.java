package io.shadowrc.heap.internal.collect.groups;

import static io.shadowrc.heap.internal.graph.Graph.NULL;

import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Meter;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.LeakCause;
import java.util.List;

/**
 * {@code groups}: Bobrow's technique. Only references from outside a group are counted, and the
 * group is freed as a whole, cycles and all.
 *
 * <p>A programmer would allocate each cell in the group of the structure that it is meant for. We
 * learn which that is when it is linked: a pointer within a family joins two groups.
 */
public final class Groups implements Collector {
  private final HeapState heap;
  private final Graph graph;
  private final Ledger ledger;
  private final Meter meter;
  private final Families families;
  private final Membership membership = new Membership();
  private final PendingDead pending;
  private final IntList unreferenced = new IntList();
  private long groups;

  public Groups(Context context, List<String> rules) {
    this.heap = context.heap();
    this.graph = context.graph();
    this.ledger = context.ledger();
    this.meter = context.meter();
    this.families = new Families(graph, rules);
    this.pending = new PendingDead(context, membership);
  }

  @Override
  public void reserve(int limit) {
    membership.reserve(limit);
    pending.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    membership.create(cell, families.of(cell), 1);
    meter.sideTable(++groups);
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    int group = membership.groupOf(holder);
    int other = target == NULL ? group : membership.groupOf(target);
    if (other != group) {
      if (Families.mix(membership.family(group), membership.family(other))) {
        int merged = membership.merge(group, other);
        pending.merged(merged == group ? other : group, merged);
        group = merged;
        groups--;
      } else {
        hold(target);
      }
    }
    if (oldTarget != NULL && membership.groupOf(oldTarget) != group) {
      release(oldTarget);
    }
  }

  @Override
  public void hold(int cell) {
    meter.incremented(cell);
    membership.add(membership.groupOf(cell), 1);
  }

  @Override
  public void release(int cell) {
    delete(cell);
    while (!unreferenced.isEmpty()) {
      reclaim(unreferenced.pop());
    }
  }

  /** A shared constant would otherwise glue all its users into one group that never dies. */
  @Override
  public void makePermanent(int cell) {
    membership.close(membership.groupOf(cell));
  }

  @Override
  public void endEpoch() {
    pending.addRecentDeaths();
    // An outcome that is reported by name cannot be taken back, so named cells wait for the end.
    if (!heap.hasNames()) {
      pending.sumUp();
    }
  }

  @Override
  public void finish() {
    pending.sumUp();
  }

  @Override
  public boolean hasWorkPutOff() {
    return pending.hasCells();
  }

  @Override
  public LeakCause causeOfLeak(boolean belowDeadAnchor) {
    return LeakCause.GROUP;
  }

  /** A cell's address gives its group, and the counts are in a table. */
  @Override
  public int headerBits(int countBits) {
    return 0;
  }

  @Override
  public long footprint() {
    return membership.footprint() + pending.footprint() + unreferenced.footprint();
  }

  private void delete(int cell) {
    meter.decremented(cell);
    subtract(cell, 1);
  }

  private void deleteSummedUp(int cell, int references) {
    meter.decrementedSome(references);
    subtract(cell, references);
  }

  private void subtract(int cell, int references) {
    int group = membership.groupOf(cell);
    if (membership.add(group, -references) == 0) {
      unreferenced.add(group);
    }
  }

  private void reclaim(int group) {
    groups--;
    int cell = group;
    do {
      ledger.free(cell);
      for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
        int son = graph.load(address);
        if (son != NULL && membership.groupOf(son) != group) {
          delete(son);
        }
      }
      cell = membership.nextMember(cell);
    } while (cell != group);
    if (pending.waitsFor(group)) {
      for (DeadBatch batch : pending.release(group)) {
        batch.reclaim(ledger, heap.clock().allocations());
        meter.decrementedSome(batch.pointersToDead);
        groups -= batch.groups;
        batch.pointers.forEach(this::deleteSummedUp);
      }
    }
  }
}
