package io.shadowrc.heap.collect.paper;

import java.util.Arrays;

/** The paper's RC and Color of every cell. */
class Headers {
  static final byte GREEN = 0;
  static final byte RED = 1;
  static final byte WHITE = 2;
  static final byte GREY = 3;

  /** On the free list. The paper paints these green, for nothing there can point to one. */
  static final byte FREE = 4;

  /** The count of a permanent cell, which neither increment nor decrement changes. */
  private static final int OVERFLOW = Integer.MAX_VALUE;

  private int[] counts = new int[0];
  private byte[] colours = new byte[0];

  void reserve(int limit) {
    counts = Arrays.copyOf(counts, limit);
    colours = Arrays.copyOf(colours, limit);
  }

  void initialise(int cell) {
    counts[cell] = 1;
    colours[cell] = GREEN;
  }

  int count(int cell) {
    return counts[cell];
  }

  boolean hasOverflowed(int cell) {
    return counts[cell] == OVERFLOW;
  }

  void overflow(int cell) {
    counts[cell] = OVERFLOW;
  }

  void increment(int cell) {
    if (!hasOverflowed(cell)) {
      counts[cell]++;
    }
  }

  void decrement(int cell) {
    if (!hasOverflowed(cell)) {
      counts[cell]--;
    }
  }

  byte colour(int cell) {
    return colours[cell];
  }

  void paint(int cell, byte colour) {
    colours[cell] = colour;
  }

  long footprint() {
    return (Integer.BYTES + 1L) * counts.length;
  }
}
