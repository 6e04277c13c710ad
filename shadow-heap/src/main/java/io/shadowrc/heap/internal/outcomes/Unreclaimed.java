package io.shadowrc.heap.internal.outcomes;

import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.OriginTotals;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.LeakCause;
import io.shadowrc.heap.result.Outcome;
import java.util.EnumMap;
import java.util.Map;

/** The dead cells that one collector did not free. It reclaimed all the others. */
final class Unreclaimed {
  private final Graph graph;
  private final CollectorRun run;
  private final Ledger ledger;
  private final DeadAnchors anchors;
  private final Map<LeakCause, OriginTotals> leaks = new EnumMap<>(LeakCause.class);
  private final OriginTotals belowAnchors;
  private final OriginTotals elsewhere;

  Unreclaimed(Graph graph, CollectorRun run, DeadAnchors anchors) {
    this.anchors = anchors;
    this.graph = graph;
    this.run = run;
    this.ledger = run.ledger();
    this.belowAnchors = leaksBy(run.collector().causeOfLeak(true));
    this.elsewhere = leaksBy(run.collector().causeOfLeak(false));
  }

  CollectorRun run() {
    return run;
  }

  /** Returns whether the collector is done with a dead cell, having freed or leaked it. */
  boolean settle(int cell) {
    if (isSettled(cell)) {
      return true;
    }
    if (!ledger.hasCaughtUpWith(cell)) {
      return false;
    }
    ledger.markLeaked(cell);
    if (!graph.isRoot(cell)) {
      (anchors.leadTo(cell) ? belowAnchors : elsewhere).add(graph.origin(cell), graph.bytes(cell));
    }
    return true;
  }

  void forget(int cell) {
    ledger.forget(cell);
  }

  /** Those of the given dead cells that the collector may yet free. */
  OriginTotals awaiting(IntList dead) {
    OriginTotals awaiting = new OriginTotals();
    for (int index = 0; index < dead.size(); index++) {
      int cell = dead.get(index);
      if (!isSettled(cell) && !graph.isRoot(cell)) {
        awaiting.add(graph.origin(cell), graph.bytes(cell));
      }
    }
    return awaiting;
  }

  /** The outcome of an origin, of which {@code settled} have been either freed or leaked. */
  Outcome outcome(int origin, Amount settled) {
    Map<LeakCause, Amount> leaked = new EnumMap<>(LeakCause.class);
    Amount reclaimed = settled;
    for (Map.Entry<LeakCause, OriginTotals> leak : leaks.entrySet()) {
      // A collector that frees late has a single cause of leaks.
      Amount amount = leak.getValue().of(origin).minus(ledger.freedLate().of(origin));
      if (amount.objects() > 0) {
        leaked.put(leak.getKey(), amount);
        reclaimed = reclaimed.minus(amount);
      }
    }
    return new Outcome(
        reclaimed, leaked, ledger.tenured().of(origin), run.crossThreadUpdates(origin));
  }

  Amount leaked() {
    return leaks.values().stream()
        .map(OriginTotals::total)
        .reduce(Amount.NONE, Amount::plus)
        .minus(ledger.freedLate().total());
  }

  private OriginTotals leaksBy(LeakCause cause) {
    return leaks.computeIfAbsent(cause, absent -> new OriginTotals());
  }

  private boolean isSettled(int cell) {
    return ledger.isFreed(cell) || ledger.isMarkedLeaked(cell);
  }
}
