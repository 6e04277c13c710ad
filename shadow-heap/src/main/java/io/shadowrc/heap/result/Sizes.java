package io.shadowrc.heap.result;

import java.util.List;

/**
 * How many members the cycles of a pattern have.
 *
 * @param histogram item {@code i} counts the cycles of more than 2^(i-1) and at most 2^i members:
 *     1, 2, 3 to 4, 5 to 8 and so on. It ends with the largest cycle's item
 */
public record Sizes(int smallest, int largest, List<Long> histogram) {
  /** The item of the histogram that counts cycles of this size. */
  public static int bucketOf(int members) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(members - 1);
  }
}
