package io.shadowrc.heap.scenario;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.EventSink;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.internal.files.Line;
import io.shadowrc.heap.text.BadFileException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Turns the lines of a checked scenario into events. */
final class EpochBuilder {
  private final Epoch epoch = new Epoch(Epoch.Holds.STATED);
  private final Map<CellType, Integer> typeIds = new HashMap<>();
  private final Map<String, Integer> threads = new HashMap<>();
  private final Checker checked;
  private final String fileName;
  private final Predicate<String> permanentTypes;
  private int lastSite = EventSink.UNKNOWN_SITE;

  EpochBuilder(Checker checked, String fileName, Predicate<String> permanentTypes) {
    this.checked = checked;
    this.fileName = fileName;
    this.permanentTypes = permanentTypes;
    if (checked.namesThreads()) {
      switchTo("main");
    }
    Cell root = checked.cells().iterator().next();
    epoch.allocate(
        root.id, typeId(CellType.root(root.type, fields(root))), 0, EventSink.UNKNOWN_SITE);
  }

  void translate(Line line) throws BadFileException {
    switch (Statement.of(line)) {
      case NEW -> allocate(line);
      case SET -> {
        Cell holder = checked.cell(line, 1);
        epoch.store(
            holder.id,
            checked.slot(holder, line.word(2)).index(),
            checked.target(line),
            site(line));
      }
      case HOLD -> epoch.hold(checked.cell(line, 1).id);
      case DROP -> epoch.drop(checked.cell(line, 1).id);
      case COLLECT -> epoch.collect();
      case THREAD -> switchTo(line.word(1));
    }
  }

  Epoch finish() {
    BitSet survivors = checked.survivors();
    for (Cell cell : checked.cells()) {
      if (!survivors.get(cell.id)) {
        epoch.markDead(cell.id);
      }
    }
    return epoch;
  }

  private void switchTo(String thread) {
    epoch.thread(threads.computeIfAbsent(thread, absent -> threads.size() + 1));
  }

  private void allocate(Line line) {
    Cell cell = checked.cell(line, 1);
    CellType type = CellType.instance(cell.type, fields(cell), Scenario.CELL_BYTES);
    epoch.allocate(cell.id, typeId(type), 0, site(line));
    epoch.name(cell.id, line.word(1));
    // Asked first, so that a pattern counts as matched even if the line says so as well.
    if (permanentTypes.test(cell.type) || line.words().size() > 3) {
      epoch.makePermanent(cell.id);
    }
  }

  /** Only the cell's own slots, or one wide cell would widen every other of its type. */
  private static List<Field> fields(Cell cell) {
    List<Field> fields = new ArrayList<>();
    cell.slotNames().forEach(name -> fields.add(new Field(cell.type, name)));
    return fields;
  }

  private int typeId(CellType type) {
    return typeIds.computeIfAbsent(
        type,
        absent -> {
          epoch.declare(type);
          return typeIds.size();
        });
  }

  private int site(Line line) {
    epoch.declare(new Site("", "", fileName, line.number()));
    return ++lastSite;
  }
}
