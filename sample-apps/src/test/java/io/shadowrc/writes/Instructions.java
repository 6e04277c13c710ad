package io.shadowrc.writes;

import static io.shadowrc.writes.Kind.steps;
import static io.shadowrc.writes.Kind.storing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes that are one bytecode instruction. */
final class Instructions {

  static final Kind PUTSTATIC =
      new Kind(
          "putstatic",
          () -> new Cell() {},
          () -> new Cell() {},
          steps(Instructions::tieAndPublish, cell -> cell.next = null));

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "putfield",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> cell.next = value)),
          new Kind(
              "volatile putfield",
              () -> new Cell() {},
              () -> new Cell() {},
              storing((cell, value) -> cell.shared = value)),
          PUTSTATIC,
          new Kind(
              "aastore",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> cell.own(new Object[2])[1] = cell, cell -> cell.array()[1] = null)),
          new Kind(
              "multianewarray",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.own(new Object[2][2])[1][1] = cell, cell -> cell.array()[1] = null)),
          new Kind(
              "this$0",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> cell.next = cell.new Inner(), cell -> cell.next = null)),
          new Kind(
              "captured variable",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> cell.next = capturing(cell), cell -> cell.next = null)),
          new Kind(
              "store in the arguments of super()",
              () -> new Cell() {},
              () -> new Cell() {},
              storing(StoresEarly::new)),
          new Kind(
              "lambda capture",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> cell.next = (Supplier<Cell>) () -> cell, cell -> cell.next = null)),
          new Kind(
              "method reference",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.next = (Supplier<String>) cell::toString,
                  cell -> cell.next = null)));

  static @Nullable Object s1, s2, s3, s4, s5, s6, s7, s8;

  private static final class StoresEarly extends Box {
    @SuppressWarnings("AssignmentExpression") // Java 17 has no other way to store before super().
    StoresEarly(Cell cell, @Nullable Object value) {
      super(cell.next = value);
    }
  }

  private Instructions() {}

  /** No cycle runs through a static, so these writes show as tenure: nine referrers at once. */
  private static void tieAndPublish(Cell cell) {
    cell.next = cell;
    s1 = s2 = s3 = s4 = s5 = s6 = s7 = s8 = cell;
    s1 = s2 = s3 = s4 = s5 = s6 = s7 = s8 = null;
  }

  private static Object capturing(Cell cell) {
    return new Object() {
      @Override
      public String toString() {
        return "part of " + cell;
      }
    };
  }
}
