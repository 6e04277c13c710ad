package io.shadowrc.heap.internal.primitives;

import java.util.Arrays;

/** A growable list of ints that also serves as a stack. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  /** Makes room for so many items in all. */
  public void reserve(long count) {
    if (count > items.length) {
      items = Arrays.copyOf(items, Growth.toFit(count));
    }
  }

  public void add(int item) {
    if (size == items.length) {
      grow(1);
    }
    items[size++] = item;
  }

  /** Adds {@code count} items of any value, for the caller to set. Returns the first's index. */
  public int extend(int count) {
    if (count > items.length - size) {
      grow(count);
    }
    int first = size;
    size += count;
    return first;
  }

  /**
   * Pushes the items of a range that are not 0, last first. Which those are is hard to predict, so
   * this does not branch on it.
   */
  public void pushNonZero(int[] source, int from, int count) {
    if (count > items.length - size) {
      pushNonZeroSparingly(source, from, count);
      return;
    }
    int[] stack = items;
    int top = size;
    for (int at = from + count - 1; at >= from; at--) {
      int item = source[at];
      stack[top] = item;
      top += (item | -item) >>> 31;
    }
    size = top;
  }

  /** Empties {@code source}, and adds the items that are new to {@code seen}, with no branch. */
  public void takeNew(IntList source, Bits seen) {
    int top = extend(source.size);
    for (int index = 0; index < source.size; index++) {
      int item = source.items[index];
      items[top] = item;
      top += seen.add(item) ? 1 : 0;
    }
    size = top;
    source.size = 0;
  }

  public int pop() {
    return items[--size];
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  /** Bytes of memory in use, spare room included. */
  public long footprint() {
    return (long) Integer.BYTES * items.length;
  }

  /** Grows only by what is pushed, for the range may be a huge array that is nearly empty. */
  private void pushNonZeroSparingly(int[] source, int from, int count) {
    for (int at = from + count - 1; at >= from; at--) {
      if (source[at] != 0) {
        add(source[at]);
      }
    }
  }

  private void grow(int count) {
    items = Arrays.copyOf(items, Growth.toHold((long) size + count));
  }
}
