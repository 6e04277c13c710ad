package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.result.Costs;
import io.shadowrc.heap.result.Work;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A named collector, with the records of what it freed and of the work that it did. */
public final class CollectorRun {
  private final String name;
  private final Ledger ledger;
  private final Meter meter;
  private final Collector collector;

  public CollectorRun(
      String name, HeapState heap, long capacity, Function<Context, Collector> factory) {
    this.name = name;
    this.meter = new Meter(heap);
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

  /** Savings are over {@code baseline}, if there is one. */
  public Work work(@Nullable CollectorRun baseline) {
    return meter.work(baseline == null ? null : baseline.meter);
  }

  public long crossThreadUpdates(int origin) {
    return meter.crossThreadUpdates(origin);
  }

  /** The costs so far, given how many objects were allocated and reclaimed. */
  public Costs costs(long objects, long reclaimed) {
    List<Long> widths = ledger.countWidths(objects);
    int headerBits = collector.headerBits(widths.size());
    return new Costs(
        meter.pushes().total(),
        meter.pushes().error(),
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
