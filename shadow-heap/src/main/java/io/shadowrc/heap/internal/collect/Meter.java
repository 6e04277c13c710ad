package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.internal.collect.scans.ScanSample;
import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.collect.scans.ScanTotals;
import io.shadowrc.heap.internal.collect.scans.ScanTotals.Figure;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Work;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Measures a collector's work, and tells it which scans to run in full. */
public final class Meter {
  private final HeapState heap;
  private final ScanSampler sampler;
  private final ScanSample program;
  private final ScanSample startUp;
  private final ScanSample putOff;
  private ScanSample picked;
  private long putOffScans;

  private @Nullable CrossThreadMeter crossThread;
  private long increments;
  private long decrements;

  private long passes;
  private long passVisits;
  private long passPushes;
  private long passCrossThreadVisits;

  private long jumpStackDepth;
  private long peakSideTable;
  private long pauseTick;
  private long pause;
  private long longestPause;

  Meter(HeapState heap) {
    this.heap = heap;
    this.sampler = heap.sampler();
    this.program = sampler.newProgramSample();
    this.startUp = sampler.newStartUpSample();
    this.putOff = sampler.newPutOffSample();
    this.picked = program;
    Threads threads = heap.threads();
    this.crossThread = threads == null ? null : new CrossThreadMeter(heap.graph(), threads);
  }

  /** For a collector that does not say which cells it works on. */
  void ignoreThreads() {
    crossThread = null;
  }

  public void incremented(int cell) {
    increments++;
    if (crossThread != null) {
      crossThread.updated(cell);
    }
  }

  public void decremented(int cell) {
    decrements++;
    if (crossThread != null) {
      crossThread.updated(cell);
    }
  }

  /** Of cells that are not known, and so belong to no thread. */
  public void decrementedSome(long times) {
    decrements += times;
  }

  /** To be called before the first {@link #visited} of any scan or pass. */
  public void startScan() {
    if (crossThread != null) {
      crossThread.startScan();
    }
  }

  /** Notes whose cell a scan looks at. The scan itself counts its visits. */
  public void visited(int cell) {
    if (crossThread != null) {
      crossThread.visited(cell);
    }
  }

  /**
   * Whether to run the scan that is due in full, in which case {@link #scanned} must follow. If
   * not, the scan has been counted.
   *
   * @param deletion how many pointers this operation's cascade deleted before, by which the scans
   *     of different collectors are matched
   */
  public boolean picksScan(int deletion) {
    return picks(sampler.isStartUp() ? startUp : program, heap.ticks(), deletion);
  }

  /** The same, for a scan that was put off. It counts as the program's, as a pass does. */
  public boolean picksPutOffScan() {
    return picks(putOff, putOffScans++, 0);
  }

  /** If not, a collector may take short cuts that rest on knowing which cells are alive. */
  public boolean runsEveryScan() {
    return sampler.runsEveryScan();
  }

  /** Whether the scan that was picked is the JVM's start-up, and not the program's. */
  public boolean isStartUp() {
    return picked == startUp;
  }

  /** How many scans the one that was picked stands for. */
  public long blockLength() {
    return picked.blockLength();
  }

  public void scanned(long cellsVisited, long slotsRead, int jumpStackPushes) {
    picked.scanned(cellsVisited, slotsRead, jumpStackPushes, crossThreadVisits());
    jumpStackDepth = Math.max(jumpStackDepth, jumpStackPushes);
    paused(cellsVisited);
  }

  /** Counts a scan that is never skipped, such as the pass when memory runs out. */
  public void passed(long cellsVisited) {
    passed(cellsVisited, 0);
  }

  public void passed(long cellsVisited, int jumpStackPushes) {
    passes++;
    passVisits += cellsVisited;
    passPushes += jumpStackPushes;
    passCrossThreadVisits += crossThreadVisits();
    jumpStackDepth = Math.max(jumpStackDepth, jumpStackPushes);
    paused(cellsVisited);
  }

  /** Notes how many entries the collector's side tables have, the jump stack apart. */
  public void sideTable(long entries) {
    peakSideTable = Math.max(peakSideTable, entries);
  }

  /** Adds to the time for which the program's current operation is kept waiting. */
  void paused(long cells) {
    pause = pauseTick == heap.ticks() ? pause + cells : cells;
    pauseTick = heap.ticks();
    longestPause = Math.max(longestPause, pause);
  }

  /** Savings are over {@code baseline}, if there is one. */
  Work work(@Nullable Meter baseline) {
    ScanWork all = scanWork(Meter::allScans, baseline);
    Figure crossing = allScans().crossThreadVisits(passCrossThreadVisits);
    return new Work(
        increments,
        decrements,
        allScans().scans() + passes,
        all.visits(),
        allScans().isEstimated(),
        all.visitsError(),
        crossThread == null
            ? null
            : new CrossThreadWork(crossThread.updates(), crossing.total(), crossing.error()),
        all.saving(),
        scanWork(Meter::programScans, baseline),
        scanWork(Meter::startUpScans, baseline));
  }

  long crossThreadUpdates(int origin) {
    return crossThread == null ? 0 : crossThread.updatesOf(origin);
  }

  Figure pushes() {
    return allScans().pushes(passPushes);
  }

  long jumpStackDepth() {
    return jumpStackDepth;
  }

  long peakSideTable() {
    return peakSideTable;
  }

  long longestPause() {
    return longestPause;
  }

  private boolean picks(ScanSample sample, long moment, int deletion) {
    boolean picks = sample.picks(moment, deletion);
    if (picks) {
      picked = sample;
    }
    return picks;
  }

  private long crossThreadVisits() {
    return crossThread == null ? 0 : crossThread.visitsOfThisScan();
  }

  private ScanTotals allScans() {
    return new ScanTotals(List.of(program, putOff, startUp), passVisits);
  }

  private ScanTotals programScans() {
    return new ScanTotals(List.of(program, putOff), passVisits);
  }

  private ScanTotals startUpScans() {
    return new ScanTotals(List.of(startUp), 0);
  }

  private ScanWork scanWork(Function<Meter, ScanTotals> part, @Nullable Meter baseline) {
    ScanTotals own = part.apply(this);
    Figure visits = own.visits();
    return new ScanWork(
        visits.total(),
        visits.error(),
        baseline == null ? null : own.savingOver(part.apply(baseline)));
  }
}
