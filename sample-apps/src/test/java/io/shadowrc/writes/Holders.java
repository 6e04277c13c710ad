package io.shadowrc.writes;

import static io.shadowrc.writes.Kind.steps;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

/** Cycles that run through the JDK's own classes, which were loaded before the agent. */
final class Holders {

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "ArrayList",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> growAround(cell.own(new ArrayList<>(1)), cell),
                  cell -> ((List<?>) cell.next).remove(cell))),
          new Kind("HashMap", () -> new Cell() {}, () -> new Cell() {}, inMap(HashMap::new)),
          new Kind(
              "ConcurrentHashMap",
              () -> new Cell() {},
              () -> new Cell() {},
              inMap(ConcurrentHashMap::new)),
          new Kind(
              "AtomicReference",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.own(new AtomicReference<>()).compareAndSet(null, cell),
                  cell -> ((AtomicReference<?>) cell.next).getAndSet(null))),
          new Kind(
              "SoftReference",
              () -> new Cell() {},
              () -> new Cell() {},
              referring(SoftReference::new)));

  /** These only seem to tie a cycle: a weak or phantom referent is not counted. */
  static final List<Kind> WEAK_KINDS =
      List.of(
          new Kind(
              "WeakReference",
              () -> new Cell() {},
              () -> new Cell() {},
              referring(WeakReference::new)),
          new Kind(
              "PhantomReference",
              () -> new Cell() {},
              () -> new Cell() {},
              referring(cell -> new PhantomReference<>(cell, null))));

  private Holders() {}

  /** Makes the list copy the cell to a larger array, and then shift it. */
  private static void growAround(List<Object> list, Cell cell) {
    list.add(cell);
    list.add(0, "before");
    list.add("after");
  }

  private static Kind.Exercise inMap(Supplier<Map<String, Cell>> maps) {
    return steps(
        cell -> cell.own(maps.get()).put("key", cell),
        cell -> ((Map<?, ?>) cell.next).remove("key"));
  }

  private static Kind.Exercise referring(Function<Cell, Reference<Cell>> references) {
    return steps(
        cell -> cell.next = references.apply(cell), cell -> ((Reference<?>) cell.next).clear());
  }
}
