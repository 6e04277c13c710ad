package io.shadowrc.heap.scenario;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/** An object of a scenario, or its root, as far as the lines so far have described it. */
final class Cell {
  /**
   * A named place for a pointer.
   *
   * @param index its place among the cell's slots
   * @param pointer its number in {@link Liveness}
   */
  record Slot(int index, int pointer) {}

  final int id;
  final String type;
  final int line;

  // Sized for the usual one or two slots, since there may be very many cells.
  private final Map<String, Slot> slots = new LinkedHashMap<>(2);

  Cell(int id, String type, int line) {
    this.id = id;
    this.type = type;
    this.line = line;
  }

  /** The slot of this name, which its first use creates. */
  Slot slot(String name, IntSupplier newPointer) {
    return slots.computeIfAbsent(name, absent -> new Slot(slots.size(), newPointer.getAsInt()));
  }

  Iterable<String> slotNames() {
    return slots.keySet();
  }
}
