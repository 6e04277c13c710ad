package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.result.Costs;
import io.shadowrc.heap.result.Work;
import java.util.List;
import java.util.function.Function;

/** A named collector, with the records of what it freed and of the work that it did. */
public final class CollectorRun {
  /** A scan budget that is never spent, so that every scan runs in full. */
  public static final long EVERY_SCAN = Long.MAX_VALUE;

  public static final long SAMPLED_SCANS = 1_000_000;

  private final String name;
  private final Ledger ledger;
  private final Meter meter;
  private final Collector collector;

  /** {@code scanBudget} is how many cells and slots full scans may read before sampling starts. */
  public CollectorRun(
      String name,
      HeapState heap,
      long capacity,
      long scanBudget,
      Function<Context, Collector> factory) {
    this.name = name;
    this.meter = new Meter(heap, scanBudget);
    this.ledger = new Ledger(heap, meter);
    this.collector = factory.apply(new Context(heap, ledger, meter, capacity));
  }

  public String name() {
    return name;
  }

  public Collector collector() {
    return collector;
  }

  public Ledger ledger() {
    return ledger;
  }

  public Work work() {
    return meter.work();
  }

  public long crossThreadUpdates(int origin) {
    return meter.crossThreadUpdates(origin);
  }

  /** The costs so far, given how many objects were allocated and reclaimed. */
  public Costs costs(long objects, long reclaimed) {
    List<Long> widths = ledger.countWidths(objects);
    int headerBits = collector.headerBits(widths.size());
    return new Costs(
        meter.pushes(),
        meter.pushesError(),
        meter.jumpStackDepth(),
        meter.longestPause(),
        meter.peakSideTable() + meter.jumpStackDepth(),
        headerBits,
        ledger.peakUnreclaimedBytes(),
        reclaimed == 0 ? 0 : ledger.totalDelay() / reclaimed,
        ledger.longestDelay(),
        headerBits == 0 ? List.of() : widths);
  }
}
