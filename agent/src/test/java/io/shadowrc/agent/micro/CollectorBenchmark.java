package io.shadowrc.agent.micro;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Field;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The whole analysis, for each object of small trees with parent pointers that die at once. */
@State(Scope.Thread)
public class CollectorBenchmark {
  private static final int OBJECTS = 300_000;

  @Param({"rc", "jump-stack", "tenured-grey", "rc:jump-stack:permanent:tenured:tenured-grey"})
  public String collectors;

  private final Epoch trees = new Epoch(Epoch.Holds.INFERRED);
  private ShadowHeap heap;

  @Setup
  public void record() {
    heap = new ShadowHeap(Settings.defaults().withCollectors(List.of(collectors.split(":"))));
    List<Field> fields =
        Stream.of("parent", "left", "right").map(name -> new Field("Node", name)).toList();
    trees.declare(CellType.instance("Node", fields, 24));
    heap.accept(trees);
    trees.clear();
    for (int id = 1; id <= OBJECTS; id++) {
      int place = (id - 1) % 15 + 1;
      trees.allocate(id, 0, 0, 0);
      if (place > 1) {
        int parent = id - place + place / 2;
        trees.store(id, 0, parent, 0);
        trees.store(parent, 1 + place % 2, id, 0);
      }
      trees.markDead(id);
    }
  }

  @Benchmark
  @OperationsPerInvocation(OBJECTS)
  public void analyse() {
    heap.accept(trees);
  }
}
