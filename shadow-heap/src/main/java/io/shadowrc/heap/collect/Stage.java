package io.shadowrc.heap.collect;

import io.shadowrc.heap.graph.Graph;
import io.shadowrc.heap.timeline.Deaths;
import java.util.Arrays;

/** The heap at the moment being replayed, as every collector sees it. */
public final class Stage {
  private final Graph graph;
  private final Deaths deaths;
  private int[] holds = new int[0];
  private int now = Deaths.BEFORE;

  public Stage(Graph graph, Deaths deaths) {
    this.graph = graph;
    this.deaths = deaths;
  }

  public Graph graph() {
    return graph;
  }

  /** How many local variables refer to the cell. */
  public int holds(int cell) {
    return holds[cell];
  }

  /** This is hindsight. A collector may use it only to skip live cells, and only when sampling. */
  boolean isAlive(int cell) {
    return deaths.timeOf(cell) > now;
  }

  boolean wasDeadAt(int cell, int time) {
    return deaths.timeOf(cell) <= time;
  }

  int now() {
    return now;
  }

  void advanceTo(int time) {
    now = time;
  }

  void reserve(int limit) {
    holds = Arrays.copyOf(holds, limit);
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
    return (long) Integer.BYTES * holds.length;
  }
}
