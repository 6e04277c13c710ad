package io.shadowrc.heap.collect;

import io.shadowrc.heap.result.Work;

/** A collector under its name, with the books that are kept on it. */
public final class Contender {
  /** A scan budget that is never spent. */
  public static final long EVERY_SCAN = Long.MAX_VALUE;

  public static final long SAMPLED_SCANS = Meter.DEFAULT_BUDGET;

  private final String name;
  private final Ledger ledger;
  private final Meter meter;
  private final Collector collector;

  /** {@code scanBudget} is how many cells and slots full scans may read before sampling starts. */
  public Contender(String name, Stage stage, int threshold, long capacity, long scanBudget) {
    this.name = name;
    this.ledger = new Ledger(stage);
    this.meter = new Meter(scanBudget);
    this.collector =
        Catalog.entry(name).create(new Context(stage, ledger, meter, threshold, capacity));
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
}
