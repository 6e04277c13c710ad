package io.shadowrc.heap.collect;

import io.shadowrc.heap.graph.Graph;
import io.shadowrc.heap.timeline.Deaths;
import io.shadowrc.heap.timeline.Timeline;
import java.util.Arrays;
import java.util.function.Predicate;

/** The heap at the moment being replayed, as every collector sees it. */
public final class Stage {
  private final Graph graph;
  private final Deaths deaths;
  private final Timeline timeline;
  private final Predicate<String> weakFields;
  private int[] holds = new int[0];
  private int now = Deaths.BEFORE;

  public Stage(Graph graph, Timeline timeline, Predicate<String> weakFields) {
    this.graph = graph;
    this.deaths = timeline.deaths();
    this.timeline = timeline;
    this.weakFields = weakFields;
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

  /** Hindsight too, for telling what was freed too early. */
  Timeline timeline() {
    return timeline;
  }

  Predicate<String> weakFields() {
    return weakFields;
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
