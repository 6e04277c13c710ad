package io.shadowrc.heap.internal.collect;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.result.Capacity;
import io.shadowrc.heap.result.LeakCause;
import io.shadowrc.heap.spi.Cells;
import io.shadowrc.heap.spi.CustomCollector;
import java.util.Objects;
import java.util.function.Function;

/** Runs a library user's collector, which sees nothing of the engine but {@link Cells}. */
public final class CustomCollectorAdapter implements Collector {
  private final CustomCollector custom;
  private final Memory memory;

  public CustomCollectorAdapter(
      Context context, Function<Cells, ? extends CustomCollector> factory) {
    context.meter().ignoreThreads();
    this.custom = factory.apply(new View(context.graph(), context.ledger(), context.meter()));
    this.memory = new Memory(context);
  }

  @Override
  public void reserve(int limit) {
    custom.reserve(limit);
  }

  @Override
  public void allocate(int cell) {
    memory.makeRoom(this);
    custom.allocate(cell);
  }

  @Override
  public void store(int holder, int address, int oldTarget, int target) {
    custom.store(holder, oldTarget, target);
  }

  @Override
  public void hold(int cell) {
    custom.hold(cell);
  }

  @Override
  public void release(int cell) {
    custom.release(cell);
  }

  @Override
  public void memoryRunsOut() {
    custom.memoryRunsOut();
    memory.ranOut();
  }

  @Override
  public boolean hasWorkPutOff() {
    return custom.hasWorkPutOff();
  }

  @Override
  public LeakCause causeOfLeak(boolean belowDeadAnchor) {
    return custom.causeOfLeak();
  }

  @Override
  public Capacity capacity() {
    return memory.capacity();
  }

  @Override
  public int headerBits(int countBits) {
    return custom.headerBits(countBits);
  }

  @Override
  public long footprint() {
    return 0;
  }

  private record View(Graph graph, Ledger ledger, Meter meter) implements Cells {
    @Override
    public CellType type(int cell) {
      return graph.type(cell);
    }

    @Override
    public int slotCount(int cell) {
      return graph.slotCount(cell);
    }

    @Override
    public int load(int cell, int slot) {
      return graph.load(graph.firstAddress(cell) + Objects.checkIndex(slot, slotCount(cell)));
    }

    @Override
    public void free(int cell) {
      ledger.free(cell);
    }

    @Override
    public void incremented(int cell, int count) {
      meter.incremented(cell);
      ledger.counted(cell, count);
    }

    @Override
    public void decremented() {
      meter.decrementedSome(1);
    }

    @Override
    public void scanned(long visits) {
      meter.passed(visits);
    }
  }
}
