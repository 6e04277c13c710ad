package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.timeline.Deaths;
import io.shadowrc.heap.internal.timeline.Timeline;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The heap at the moment being replayed, as every collector sees it. */
public final class HeapState {
  private final Graph graph;
  private final Deaths deaths;
  private final Timeline timeline;
  private final AllocationClock clock;
  private final ScanSampler sampler;
  private final Bits held = new Bits();
  // Only a scenario can give a cell a second hold.
  private final Map<Integer, Integer> furtherHolds = new HashMap<>();
  private @Nullable Threads threads;
  private long allocatedBytes;
  private int now = Deaths.BEFORE;
  private long ticks;
  private boolean hasNames;
  private boolean explained;

  /** A heap on which every scan runs in full. */
  public HeapState(Graph graph, Timeline timeline) {
    this(graph, timeline, new ScanSampler(ScanSampler.EVERY_SCAN, ScanSampler.SEED));
  }

  public HeapState(Graph graph, Timeline timeline, ScanSampler sampler) {
    this.sampler = sampler;
    this.graph = graph;
    this.deaths = timeline.deaths();
    this.timeline = timeline;
    this.clock = new AllocationClock(deaths);
  }

  public Graph graph() {
    return graph;
  }

  public AllocationClock clock() {
    return clock;
  }

  /** Whether the result lists outcomes by name. */
  public boolean hasNames() {
    return hasNames;
  }

  public void noteNames() {
    hasNames = true;
  }

  /** Whether the collectors made from now on are to report each step, for an explanation. */
  public boolean isExplained() {
    return explained;
  }

  public void explain() {
    explained = true;
  }

  /** Has the collectors that are made from now on count the work that crosses threads. */
  public void countThreads() {
    threads = new Threads();
  }

  ScanSampler sampler() {
    return sampler;
  }

  @Nullable Threads threads() {
    return threads;
  }

  /** How many local variables refer to the cell. */
  public int holds(int cell) {
    if (!held.contains(cell)) {
      return 0;
    }
    return furtherHolds.isEmpty() ? 1 : 1 + furtherHolds.getOrDefault(cell, 0);
  }

  /** No real collector could know this. Use it only to skip live cells when scans are sampled. */
  public boolean isAlive(int cell) {
    return deaths.timeOf(cell) > now;
  }

  boolean wasDeadAt(int cell, int time) {
    return deaths.timeOf(cell) <= time;
  }

  /** This knows the deaths in advance, so it is for counting outcomes, not deciding them. */
  public Timeline timeline() {
    return timeline;
  }

  boolean diesNow(int cell) {
    return deaths.timeOf(cell) == now;
  }

  /** Differs for every moment of the run. */
  long ticks() {
    return ticks;
  }

  int now() {
    return now;
  }

  void advanceTo(int time) {
    now = time;
    ticks++;
  }

  void reserve(int limit) {
    held.reserve(limit);
    clock.reserve(limit);
    if (threads != null) {
      threads.reserve(limit);
    }
  }

  /** Counts a new cell, once every collector has found room for it. */
  void allocated(int cell) {
    allocatedBytes += graph.bytes(cell);
    clock.allocated();
  }

  long allocatedBytes() {
    return allocatedBytes;
  }

  void addHold(int cell) {
    if (!held.add(cell)) {
      furtherHolds.merge(cell, 1, Integer::sum);
    }
  }

  void removeHold(int cell) {
    if (!furtherHolds.isEmpty() && furtherHolds.containsKey(cell)) {
      furtherHolds.computeIfPresent(cell, (same, count) -> count == 1 ? null : count - 1);
    } else if (!held.remove(cell)) {
      throw new IllegalArgumentException("a " + graph.type(cell).name() + " has no hold to drop");
    }
  }

  long footprint() {
    return held.footprint() + clock.footprint() + (threads == null ? 0 : threads.footprint());
  }
}
