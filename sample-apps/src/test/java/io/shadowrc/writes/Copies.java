package io.shadowrc.writes;

import static io.shadowrc.writes.Kind.TIMES;
import static io.shadowrc.writes.Kind.steps;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes that the JDK makes in bulk. Each is untied in the one slot that it must have filled. */
final class Copies {

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "System.arraycopy",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> System.arraycopy(second(cell), 1, cell.own(new Object[4]), 2, 1),
                  cell -> System.arraycopy(new Object[2], 0, cell.array(), 1, 2))),
          new Kind(
              "System.arraycopy within one array",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> shiftLeft(cell.own(second(cell))), cell -> shiftLeft(cell.array()))),
          new Kind(
              "object clone",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.next = new Box(cell).copy(),
                  cell -> ((Box) cell.next).content = null)),
          new Kind(
              "array clone",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(cell -> cell.next = second(cell).clone(), cell -> cell.array()[1] = null)),
          new Kind(
              "Arrays.copyOf",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.next = Arrays.copyOf(second(cell), 5),
                  cell -> cell.next = Arrays.copyOf(cell.array(), 1))),
          new Kind(
              "Arrays.copyOf to another type",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.next = Arrays.copyOf(second(cell), 2, Cell[].class),
                  cell -> cell.array()[1] = null)),
          new Kind(
              "Arrays.copyOfRange",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.next = Arrays.copyOfRange(second(cell), 1, 5),
                  cell -> cell.array()[0] = null)),
          new Kind(
              "Array.set",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> Array.set(cell.own(new Object[2]), 1, cell),
                  cell -> Array.set(cell.next, 1, null))),
          new Kind(
              "Array.newInstance",
              () -> new Cell() {},
              () -> new Cell() {},
              steps(
                  cell -> cell.own((Object[][]) Array.newInstance(Object.class, 2, 2))[1][1] = cell,
                  cell -> cell.array()[1] = null)),
          new Kind(
              "deserialization", () -> new Cell() {}, () -> new Cell() {}, Copies::deserialize));

  /** Stands in a stream for the cell that is being tied. */
  private static final class Placeholder implements Serializable {
    private static final long serialVersionUID = 1;
    static @Nullable Cell cell;

    private Object readResolve() {
      return cell;
    }
  }

  private Copies() {}

  private static Object[] second(Cell cell) {
    return new Object[] {null, cell, null};
  }

  private static void shiftLeft(Object[] array) {
    System.arraycopy(array, 1, array, 0, array.length - 1);
  }

  private static void deserialize(Supplier<Cell> tied, Supplier<Cell> untied) throws Throwable {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      for (int i = 0; i < 2 * TIMES; i++) {
        out.writeObject(new Box(new Placeholder()));
      }
    }
    // A stream is a cycle itself, and holds all that it has read until it is closed.
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      Kind.Step tie =
          cell -> {
            Placeholder.cell = cell;
            cell.next = in.readObject();
          };
      steps(tie, cell -> ((Box) cell.next).content = null).run(tied, untied);
    }
    Placeholder.cell = null;
  }
}
