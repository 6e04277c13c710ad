package io.shadowrc.heap.scenario;

import static io.shadowrc.heap.epoch.EventSink.NULL;
import static io.shadowrc.heap.internal.text.Printable.quote;

import io.shadowrc.heap.internal.files.Line;
import io.shadowrc.heap.text.BadFileException;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Follows a scenario line by line, refuses the first that cannot be, and learns each cell's slots.
 */
final class Checker {
  private static final String ROOT = "root";
  private static final String NOTHING = "null";

  private final Map<String, Cell> cells = new LinkedHashMap<>();
  private final Liveness liveness;
  private final long mostSteps;
  private boolean namesThreads;

  Checker(int objects, long mostSteps) {
    liveness = new Liveness(Liveness.ROOT + objects + 1);
    this.mostSteps = mostSteps;
    cells.put(ROOT, new Cell(Liveness.ROOT, ROOT, 0));
  }

  void check(Line line) throws BadFileException {
    switch (Statement.of(line)) {
      case NEW -> allocate(line);
      case SET -> {
        Cell holder = line.keyword(1).equals(ROOT) ? cell(line, 1) : liveObject(line, 1);
        int target = line.keyword(3).equals(NOTHING) ? NULL : liveObject(line, 3).id;
        liveness.store(slot(holder, line.word(2)).pointer(), target);
      }
      case HOLD -> liveness.hold(liveObject(line, 1).id);
      case DROP -> drop(line);
      case COLLECT -> {}
      case THREAD -> namesThreads = true;
    }
  }

  /** The cell that this word of a checked line names. */
  Cell cell(Line line, int index) {
    return Objects.requireNonNull(
        cells.get(line.keyword(index).equals(ROOT) ? ROOT : line.word(index)));
  }

  /** The id that a checked {@code set} stores. */
  int target(Line line) {
    return line.keyword(3).equals(NOTHING) ? NULL : cell(line, 3).id;
  }

  Cell.Slot slot(Cell holder, String name) {
    return holder.slot(name, () -> liveness.addSlot(holder.id));
  }

  /** In the order of their ids, the root first. */
  Collection<Cell> cells() {
    return cells.values();
  }

  boolean namesThreads() {
    return namesThreads;
  }

  BitSet survivors() {
    return liveness.trace();
  }

  private void allocate(Line line) throws BadFileException {
    String name = objectName(line, 1);
    if (line.words().size() > 3 && !line.keyword(3).equals("permanent")) {
      throw line.error(
          "unexpected " + quote(line.word(3)) + "; only 'permanent' may follow the type");
    }
    Cell cell = new Cell(Liveness.ROOT + cells.size(), line.word(2), line.number());
    Cell earlier = cells.putIfAbsent(name, cell);
    if (earlier != null) {
      throw line.error(quote(name) + " already exists: its 'new' is on line " + earlier.line);
    }
    liveness.hold(cell.id);
  }

  private void drop(Line line) throws BadFileException {
    int id = object(line, 1).id;
    if (!liveness.isHeld(id)) {
      throw line.error(
          quote(line.word(1))
              + (liveness.isAlive(id) ? "" : " is dead and")
              + " has no hold to drop");
    }
    liveness.drop(id);
  }

  private Cell liveObject(Line line, int index) throws BadFileException {
    Cell cell = object(line, index);
    if (!liveness.isAlive(cell.id)) {
      throw line.error(
          quote(line.word(index)) + " is dead: no path from a hold or from root leads to it");
    }
    if (liveness.steps() > mostSteps) {
      throw line.error(
          "too tangled: checking that objects are alive passed the limit of "
              + mostSteps
              + " steps; keep a hold on those that you use");
    }
    return cell;
  }

  private Cell object(Line line, int index) throws BadFileException {
    Cell cell = cells.get(objectName(line, index));
    if (cell == null) {
      throw line.error("unknown name " + quote(line.word(index)) + ": no earlier 'new' made it");
    }
    return cell;
  }

  private static String objectName(Line line, int index) throws BadFileException {
    String keyword = line.keyword(index);
    if (keyword.equals(ROOT) || keyword.equals(NOTHING)) {
      throw line.error(
          quote(line.word(index)) + " is a keyword, and an object's name is needed here");
    }
    return line.word(index);
  }
}
