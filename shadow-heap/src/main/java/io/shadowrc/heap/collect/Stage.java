package io.shadowrc.heap.collect;

import io.shadowrc.heap.graph.Graph;
import io.shadowrc.heap.timeline.Deaths;
import io.shadowrc.heap.timeline.Timeline;
import java.util.Arrays;

/** The heap at the moment being replayed, as every collector sees it. */
public final class Stage {
  private final Graph graph;
  private final Deaths deaths;
  private final Timeline timeline;
  private final Calendar calendar;
  private int[] holds = new int[0];
  private long allocatedBytes;
  private int now = Deaths.BEFORE;
  private long ticks;
  private boolean hasNames;
  private boolean narrated;

  public Stage(Graph graph, Timeline timeline) {
    this.graph = graph;
    this.deaths = timeline.deaths();
    this.timeline = timeline;
    this.calendar = new Calendar(deaths);
  }

  public Graph graph() {
    return graph;
  }

  public Calendar calendar() {
    return calendar;
  }

  /** Whether the result lists outcomes by name. */
  public boolean hasNames() {
    return hasNames;
  }

  public void noteNames() {
    hasNames = true;
  }

  /** Whether the collectors made from now on are to tell of each step. */
  public boolean isNarrated() {
    return narrated;
  }

  public void narrate() {
    narrated = true;
  }

  /** How many local variables refer to the cell. */
  public int holds(int cell) {
    return holds[cell];
  }

  /** This is hindsight. A collector may use it only to skip live cells, and only when sampling. */
  public boolean isAlive(int cell) {
    return deaths.timeOf(cell) > now;
  }

  boolean wasDeadAt(int cell, int time) {
    return deaths.timeOf(cell) <= time;
  }

  /** Hindsight too, for the books alone. */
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
    holds = Arrays.copyOf(holds, limit);
    calendar.reserve(limit);
  }

  /** Counts a new cell, once every collector has found room for it. */
  void allocated(int cell) {
    allocatedBytes += graph.bytes(cell);
    calendar.allocated();
  }

  long allocatedBytes() {
    return allocatedBytes;
  }

  void addHold(int cell) {
    holds[cell]++;
  }

  void removeHold(int cell) {
    if (holds[cell] == 0) {
      throw new IllegalArgumentException("a " + graph.type(cell).name() + " has no hold to drop");
    }
    holds[cell]--;
  }

  long footprint() {
    return (long) Integer.BYTES * holds.length + calendar.footprint();
  }
}
