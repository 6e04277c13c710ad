package io.shadowrc.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the oracle itself to a hand count. */
class HeapDumpOracleIT {
  static final class Shapes {
    static class Cell {
      Object next;
      Object other;
    }

    static final class Ring extends Cell {}

    static final class Above extends Cell {}

    static final class Below extends Cell {}

    static final class Live extends Cell {}

    static final class Weak extends Cell {}

    static final class Phantom extends Cell {}

    static final class Soft extends Cell {}

    static final class WeaklyHeld extends Cell {}

    static final class SoftlyHeld extends Cell {}

    static final class InArray extends Cell {}

    static final class Chain extends Cell {}

    static Cell live;
    static Object weaklyHeld;
    static Object softlyHeld;

    public static void main(String[] arguments) {
      live = loop(new Live(), self -> self);
      weaklyHeld = new WeakReference<>(loop(new WeaklyHeld(), self -> self));
      softlyHeld = new SoftReference<>(loop(new SoftlyHeld(), self -> self));

      Cell ring = loop(new Ring(), self -> loop(new Ring(), second -> self));
      new Above().next = ring;
      ring.other = loop(new Below(), self -> live);

      loop(new Weak(), WeakReference::new);
      loop(new Phantom(), self -> new PhantomReference<>(self, null));
      loop(new Soft(), SoftReference::new);
      loop(new InArray(), self -> new InArray[][] {{(InArray) self}});

      Cell last = loop(new Chain(), self -> self);
      for (int i = 1; i < 100_000; i++) {
        Cell link = new Chain();
        last.other = link;
        last = link;
      }
    }

    static Cell loop(Cell cell, UnaryOperator<Object> wayBack) {
      cell.next = wayBack.apply(cell);
      return cell;
    }
  }

  private static HeapDumpOracle oracle;

  @BeforeAll
  static void dump() throws IOException {
    oracle = HeapDumpOracle.run(Shapes.class);
  }

  @ParameterizedTest
  @CsvSource({
    "$Ring, 2, 2",
    "$Above, 1, 0",
    "$Below, 1, 1",
    "$Live, 0, 0",
    "$Weak, 1, 0",
    "$Phantom, 1, 0",
    "$Soft, 1, 1",
    "$WeaklyHeld, 1, 1",
    "$SoftlyHeld, 0, 0",
    "$InArray, 1, 1",
    "[L$InArray;, 1, 1",
    "[[L$InArray;, 1, 1",
    "$Chain, 100000, 100000"
  })
  void countsTheDeadAndTheLeaked(String shape, long dead, long leaked) {
    String name = shape.replace("$", Shapes.class.getName() + "$");

    assertThat(oracle.dead().getOrDefault(name, 0L)).as("dead").isEqualTo(dead);
    assertThat(oracle.leaked().getOrDefault(name, 0L)).as("leaked").isEqualTo(leaked);
  }
}
