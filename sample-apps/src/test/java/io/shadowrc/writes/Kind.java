package io.shadowrc.writes;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A kind of write. Its exercise makes {@link #TIMES} cells of each of two classes, and drops them:
 * the first on a cycle, the second after its cycle was cut.
 */
record Kind(String name, Supplier<Cell> tied, Supplier<Cell> untied, Exercise exercise) {
  /** Enough for the optimising compiler to take over early. */
  static final int TIMES = 20_000;

  interface Exercise {
    void run(Supplier<Cell> tied, Supplier<Cell> untied) throws Throwable;
  }

  interface Step {
    void apply(Cell cell) throws Throwable;
  }

  interface Store {
    void set(Cell cell, @Nullable Object value) throws Throwable;
  }

  interface ConditionalStore {
    void setIf(Cell cell, @Nullable Object expected, @Nullable Object value) throws Throwable;
  }

  static Exercise steps(Step tie, Step untie) {
    return (tied, untied) -> {
      for (int i = 0; i < TIMES; i++) {
        tie.apply(tied.get());
        Cell cell = untied.get();
        tie.apply(cell);
        untie.apply(cell);
      }
    };
  }

  /** Ties by storing the cell itself, and unties by storing null. */
  static Exercise storing(Store store) {
    return steps(cell -> store.set(cell, cell), cell -> store.set(cell, null));
  }

  /** Follows each store with one that fails, and that would undo it if it were taken for real. */
  static Exercise swapping(ConditionalStore store) {
    return steps(
        cell -> {
          store.setIf(cell, null, cell);
          store.setIf(cell, "not there", null);
        },
        cell -> {
          store.setIf(cell, cell, null);
          store.setIf(cell, "not there", cell);
        });
  }

  @Override
  public String toString() {
    return name;
  }
}
