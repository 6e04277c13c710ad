package io.shadowrc.safety.hosts;

/** Half of a cycle. A host drops a known number, to show that it was really being watched. */
public final class Ring {
  public static final int PAIRS = 1000;

  Ring other;

  public static void dropPairs() {
    for (int pair = 0; pair < PAIRS; pair++) {
      Ring ring = new Ring();
      ring.other = new Ring();
      ring.other.other = ring;
    }
  }
}
