package io.shadowrc.heap.ints;

/** The one rule by which arrays grow. */
public final class Growth {
  /** The longest array that every JVM can allocate. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private Growth() {}

  /** A length that holds {@code needed} items, with half as many to spare. */
  public static int toHold(long needed) {
    if (needed > MAX_LENGTH) {
      throw new IllegalStateException("a table of the shadow heap passed 2^31 entries");
    }
    return (int) Math.min(MAX_LENGTH, needed + needed / 2 + 16);
  }
}
