package io.shadowrc.writes;

import static io.shadowrc.writes.Kind.steps;
import static io.shadowrc.writes.Kind.storing;
import static io.shadowrc.writes.Kind.swapping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;
import sun.misc.Unsafe;

/** Writes that end in the JDK's {@code Unsafe}. */
final class Indirect {

  private static final VarHandle NEXT;
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final AtomicReferenceFieldUpdater<Cell, Object> SHARED =
      AtomicReferenceFieldUpdater.newUpdater(Cell.class, Object.class, "shared");
  private static final Field FIELD;
  private static final MethodHandle SETTER;
  private static final MethodHandle ELEMENT_SETTER =
      MethodHandles.arrayElementSetter(Object[].class);
  private static final Unsafe UNSAFE;
  private static final long OFFSET;

  // Not final, so the JIT cannot inline through it, and the JDK specialises it once it is hot.
  private static MethodHandle variableSetter;

  static {
    try {
      FIELD = Cell.class.getDeclaredField("next");
      NEXT = MethodHandles.lookup().unreflectVarHandle(FIELD);
      SETTER = MethodHandles.lookup().unreflectSetter(FIELD);
      variableSetter = MethodHandles.lookup().findSetter(Cell.class, "next", Object.class);
      Field theUnsafe = Unsafe.class.getDeclaredField("theUnsafe");
      theUnsafe.setAccessible(true);
      UNSAFE = (Unsafe) theUnsafe.get(null);
      OFFSET = UNSAFE.objectFieldOffset(FIELD);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cell has changed", e);
    }
  }

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "VarHandle.set",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> NEXT.set(cell, value))),
          new Kind(
              "VarHandle.setRelease",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> NEXT.setRelease(cell, value))),
          new Kind(
              "VarHandle.getAndSet",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> NEXT.getAndSet(cell, value))),
          new Kind(
              "VarHandle.compareAndSet",
              () -> new Cell() {},
              () -> new Cell() {},
              swapping((cell, old, value) -> NEXT.compareAndSet(cell, old, value))),
          new Kind(
              "VarHandle.weakCompareAndSet",
              () -> new Cell() {},
              () -> new Cell() {},
              swapping(Indirect::weakCompareAndSet)),
          new Kind(
              "VarHandle.compareAndExchange",
              () -> new Cell() {},
              () -> new Cell() {},
              swapping((cell, old, value) -> NEXT.compareAndExchange(cell, old, value))),
          new Kind(
              "VarHandle of an array element",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> ELEMENT.setVolatile(cell.own(new Object[3]), 2, cell),
                  cell -> ELEMENT.compareAndSet(cell.array(), 2, cell, null))),
          new Kind(
              "field updater, set", () -> new Cell() {}, () -> new Cell() {}, storing(SHARED::set)),
          new Kind(
              "field updater, compareAndSet",
              () -> new Cell() {},
              () -> new Cell() {},
              swapping(SHARED::compareAndSet)),
          new Kind("Field.set", () -> new Cell() {}, () -> new Cell() {}, storing(FIELD::set)),
          new Kind(
              "constant method handle",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> SETTER.invoke(cell, value))),
          new Kind(
              "variable method handle",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> variableSetter.invoke(cell, value))),
          new Kind(
              "method handle of an array element",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> ELEMENT_SETTER.invoke(cell.own(new Object[3]), 2, cell),
                  cell -> ELEMENT_SETTER.invoke(cell.array(), 2, null))),
          new Kind(
              "Unsafe.putObject",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> UNSAFE.putObject(cell, OFFSET, value))),
          new Kind(
              "Unsafe.getAndSetObject",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> UNSAFE.getAndSetObject(cell, OFFSET, value))),
          new Kind(
              "Unsafe.compareAndSwapObject",
              () -> new Cell() {},
              () -> new Cell() {},
              swapping(
                  (cell, old, value) -> UNSAFE.compareAndSwapObject(cell, OFFSET, old, value))));

  private Indirect() {}

  private static void weakCompareAndSet(Cell cell, @Nullable Object old, @Nullable Object value) {
    while (!NEXT.weakCompareAndSet(cell, old, value) && cell.next == old) {
      Thread.onSpinWait();
    }
  }
}
