package io.shadowrc.heap.result;

/** The objects that were tracked, and those among them that the JVM's own collector freed. */
public record Population(Amount tracked, Amount dead) {
  public static final Population NONE = new Population(Amount.NONE, Amount.NONE);

  public Amount live() {
    return tracked.minus(dead);
  }

  public Population plus(Population other) {
    return new Population(tracked.plus(other.tracked), dead.plus(other.dead));
  }
}
