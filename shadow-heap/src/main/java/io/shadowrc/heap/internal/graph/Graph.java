package io.shadowrc.heap.internal.graph;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.Growth;
import io.shadowrc.heap.internal.primitives.IntList;
import java.util.Arrays;

/**
 * Cells and their pointers. A cell is an index into parallel arrays, and its slots are a run of
 * addresses in one shared array. Addresses hold still until {@link #compact()}.
 */
public final class Graph {
  public static final int NULL = 0;

  private static final int VACANT = -1;

  private final Symbols symbols;
  private final Bits permanent;
  private final Bits roots;

  // Every cell not yet compacted away, oldest first, which is also the order of their slots.
  private final IntList cells;

  private int[] origins = {0};
  // In words of eight bytes, unsigned.
  private int[] sizes = {0};
  // The first address in the high half, the number of slots in the low: one cache miss for both.
  private long[] extents = {0};
  private int nextCell = 1;

  private int[] slots = new int[0];
  private int slotsInUse;

  public Graph(Symbols symbols) {
    this(symbols, new Bits(), new Bits(), new IntList());
  }

  private Graph(Symbols symbols, Bits permanent, Bits roots, IntList cells) {
    this.symbols = symbols;
    this.permanent = permanent;
    this.roots = roots;
    this.cells = cells;
  }

  /**
   * A graph with the same cells and slots of its own, so that two threads can each play the same
   * writes. Only its slots may be changed, and it is up to date only after {@link #copyTo}.
   */
  public Graph newMirror() {
    return new Graph(symbols, permanent, roots, cells);
  }

  public void copyTo(Graph mirror) {
    mirror.origins = origins;
    mirror.sizes = sizes;
    mirror.extents = extents;
    if (mirror.slots.length < slotsInUse) {
      mirror.slots = new int[slots.length];
    }
    System.arraycopy(slots, 0, mirror.slots, 0, slotsInUse);
    mirror.slotsInUse = slotsInUse;
  }

  /** All the memory that a mirror adds. */
  public long footprintOfSlots() {
    return (long) Integer.BYTES * slots.length;
  }

  /** Makes room for so many more cells. Every table by cell follows {@link #limit()}. */
  public void expect(int count) {
    long needed = 1L + cells.size() + count;
    if (needed > limit()) {
      growTo(Growth.toFit(needed));
      cells.reserve(needed);
    }
  }

  /** Makes a cell whose slots are null. */
  public int allocate(int origin, int length) {
    int cell = vacantCell();
    CellType type = symbols.typeOf(origin);
    int count = type.slots(length);
    if (count > slots.length - slotsInUse) {
      slots = Arrays.copyOf(slots, Growth.toHold((long) slotsInUse + count));
    }
    origins[cell] = origin;
    sizes[cell] = (int) (type.bytes(length) / Long.BYTES);
    extents[cell] = extent(slotsInUse, count);
    if (type.kind() == CellType.Kind.ROOT) {
      roots.add(cell);
    }
    slotsInUse += count;
    cells.add(cell);
    return cell;
  }

  /** Gives up a cell. It is reused after the next {@link #compact()}. */
  public void forget(int cell) {
    origins[cell] = VACANT;
    permanent.remove(cell);
    roots.remove(cell);
  }

  /** Slides the slots of the remaining cells together. */
  public void compact() {
    int kept = 0;
    int address = 0;
    for (int index = 0; index < cells.size(); index++) {
      int cell = cells.get(index);
      if (origins[cell] != VACANT) {
        cells.set(kept++, cell);
        if (firstAddress(cell) != address) {
          System.arraycopy(slots, firstAddress(cell), slots, address, slotCount(cell));
          extents[cell] = extent(address, slotCount(cell));
        }
        address += slotCount(cell);
      }
    }
    cells.truncate(kept);
    Arrays.fill(slots, address, slotsInUse, NULL);
    slotsInUse = address;
    nextCell = 1;
  }

  /** One more than the highest cell there can be: the length that a table by cell needs. */
  public int limit() {
    return origins.length;
  }

  /** One more than the highest address in use. */
  public int addressLimit() {
    return slotsInUse;
  }

  public Symbols symbols() {
    return symbols;
  }

  public int cellCount() {
    return cells.size();
  }

  /** The cells in order of age, oldest first. */
  public int cellAt(int index) {
    return cells.get(index);
  }

  public int origin(int cell) {
    return origins[cell];
  }

  public void setOrigin(int cell, int origin) {
    origins[cell] = origin;
  }

  public CellType type(int cell) {
    return symbols.typeOf(origins[cell]);
  }

  public boolean isRoot(int cell) {
    return roots.contains(cell);
  }

  public long bytes(int cell) {
    return Integer.toUnsignedLong(sizes[cell]) * Long.BYTES;
  }

  public boolean isPermanent(int cell) {
    return permanent.contains(cell);
  }

  /** Returns whether the cell was not permanent before. */
  public boolean makePermanent(int cell) {
    return permanent.add(cell);
  }

  /** Slots are laid out in order of allocation. A cell with none may tie with the next. */
  public boolean isOlder(int one, int other) {
    return firstAddress(one) < firstAddress(other);
  }

  public int slotCount(int cell) {
    return (int) extents[cell];
  }

  public int firstAddress(int cell) {
    return (int) (extents[cell] >>> Integer.SIZE);
  }

  /** One past the address of the cell's last slot. */
  public int endAddress(int cell) {
    return firstAddress(cell) + slotCount(cell);
  }

  public int load(int address) {
    return slots[address];
  }

  public void store(int address, int target) {
    slots[address] = target;
  }

  /**
   * Pushes the paper's bag Sons(cell) so that the first son is popped first. A loop that pops from
   * such a stack meets cells in the same order as the paper's recursion.
   */
  public void pushSons(int cell, IntList stack) {
    stack.pushNonZero(slots, firstAddress(cell), slotCount(cell));
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return 4L * limit() * Integer.BYTES
        + footprintOfSlots()
        + cells.footprint()
        + 2 * permanent.footprint();
  }

  // Next fit keeps cells that are born together close together in every table.
  private int vacantCell() {
    while (nextCell < origins.length && origins[nextCell] != VACANT) {
      nextCell++;
    }
    if (nextCell == origins.length) {
      growTo(Growth.toHold(nextCell));
    }
    return nextCell++;
  }

  private void growTo(int limit) {
    int from = limit();
    origins = Arrays.copyOf(origins, limit);
    Arrays.fill(origins, from, limit, VACANT);
    sizes = Arrays.copyOf(sizes, limit);
    extents = Arrays.copyOf(extents, limit);
    permanent.reserve(limit);
    roots.reserve(limit);
  }

  private static long extent(int firstAddress, int slotCount) {
    return (long) firstAddress << Integer.SIZE | slotCount;
  }
}
