package io.shadowrc.heap.internal.timeline;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.graph.Symbols;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Fidelity;
import org.jspecify.annotations.Nullable;

/**
 * Works out, with the hindsight of an epoch's verdict, what a reference-counted runtime would have
 * seen during it.
 */
public final class Timeline {
  private final Symbols symbols;
  private final Graph graph;
  private final Operations operations = new Operations();
  private final FidelityCounts fidelityCounts = new FidelityCounts();
  private final Translator translator;
  private final Deaths deaths;
  private final Holds holds;
  private final Endings endings;
  private final StartUp startUp;
  private Epoch.@Nullable Holds mode;

  public Timeline(Symbols symbols, Graph graph) {
    this.symbols = symbols;
    this.graph = graph;
    this.translator = new Translator(symbols, graph, operations, fidelityCounts);
    this.deaths = new Deaths(graph);
    this.holds = new Holds(graph, operations, deaths);
    this.endings = new Endings(operations, deaths);
    this.startUp = new StartUp(graph);
  }

  /** Applies the events. Until {@link #conclude}, {@link #cellOf} works for the dead too. */
  public void apply(Epoch epoch) {
    if (mode != null && mode != epoch.holds()) {
      throw new IllegalArgumentException("one heap cannot mix stated and inferred holds");
    }
    mode = epoch.holds();
    epoch.declaredTypes().forEach(symbols::declare);
    epoch.declaredSites().forEach(symbols::declare);
    operations.clear(epoch.mostChanges());
    graph.expect(epoch.allocations());
    deaths.startEpoch();
    translator.startEpoch();
    holds.startEpoch();
    epoch.replay(translator);
  }

  /** Places the holds and dates the deaths. Leaves the graph as it was when the epoch began. */
  public void conclude(Epoch epoch) {
    conclude(epoch, () -> {});
  }

  /** The same. {@code atTheEnd} is run while the graph is as the epoch left it. */
  public void conclude(Epoch epoch, Runnable atTheEnd) {
    deaths.reserve(graph.limit());
    stacks().reserve(graph.limit());
    deaths.recent().reserve(epoch.deadCount());
    for (int index = 0; index < epoch.deadCount(); index++) {
      deaths.add(translator.retire(epoch.deadId(index)));
    }
    cutPointersToTheDead();
    if (epoch.holds() == Epoch.Holds.INFERRED) {
      holds.infer();
      startUp.find(operations);
    }
    atTheEnd.run();
    rewind();
    deaths.requireAllDated();
  }

  public int cellOf(int id) {
    return translator.cell(id);
  }

  public Operations operations() {
    return operations;
  }

  /** The cells that must have a hold before the first operation. Some have one already. */
  public IntList heldAtStart() {
    return holds.heldAtStart();
  }

  public Deaths deaths() {
    return deaths;
  }

  public BirthStacks stacks() {
    return translator.stacks();
  }

  /** Takes a graph back to the start of the epoch, for a caller who then plays all of it again. */
  public void undoWrites(Graph played) {
    for (int index = operations.size() - 1; index >= 0; index--) {
      if (operations.isWrite(index)) {
        played.store(operations.address(index), operations.oldTarget(index));
      }
    }
  }

  public StartUp startUp() {
    return startUp;
  }

  public Endings endings() {
    return endings;
  }

  /** Whether the holds are only a lower bound on what local variables referred to. */
  public boolean holdsAreInferred() {
    return mode == Epoch.Holds.INFERRED;
  }

  public Fidelity fidelity() {
    return fidelityCounts.fidelity();
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return operations.footprint()
        + translator.footprint()
        + deaths.footprint()
        + holds.footprint()
        + startUp.footprint();
  }

  /** Restores the rule that all else rests on: no live cell points to a dead one. */
  private void cutPointersToTheDead() {
    for (int index = 0; index < graph.cellCount(); index++) {
      int cell = graph.cellAt(index);
      if (deaths.survives(cell)) {
        for (int address = graph.firstAddress(cell); address < graph.endAddress(cell); address++) {
          if (!deaths.survives(graph.load(address))) {
            translator.cut(cell, address);
          }
        }
      }
    }
  }

  private void rewind() {
    for (int index = operations.size() - 1; index >= 0; index--) {
      if (operations.releasesHolder(index)) {
        deaths.lostReference(operations.holder(index), Operations.timeOfHolderRelease(index));
      }
      if (operations.releasesTarget(index)) {
        deaths.lostReference(operations.target(index), Operations.timeOfTargetRelease(index));
      }
      if (operations.isWrite(index)) {
        deaths.lostReference(operations.oldTarget(index), Operations.timeOf(index));
        graph.store(operations.address(index), operations.oldTarget(index));
      }
    }
  }
}
