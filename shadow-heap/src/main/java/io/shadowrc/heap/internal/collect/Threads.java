package io.shadowrc.heap.internal.collect;

import java.util.Arrays;

/** Which thread is running at the moment being replayed, and which owns each cell. */
final class Threads {
  private static final int NONE = 0;

  private int[] owners = new int[0];
  private int current = NONE;
  private long inferredHolds;
  private boolean isInInferredHold;

  int current() {
    return current;
  }

  void switchTo(int thread) {
    current = thread;
  }

  int ownerOf(int cell) {
    return owners[cell];
  }

  void allocated(int cell) {
    owners[cell] = current;
  }

  /** A cell that is older than the recording goes to the first thread whose write names it. */
  void named(int cell) {
    if (owners[cell] == NONE) {
      owners[cell] = current;
    }
  }

  boolean isAnothers(int cell) {
    return owners[cell] != current && owners[cell] != NONE && current != NONE;
  }

  void beginInferredHold() {
    inferredHolds++;
    isInInferredHold = true;
  }

  void endInferredHold() {
    isInInferredHold = false;
  }

  /** A number for the inferred hold that is being taken or released, or 0 if none is. */
  long inferredHold() {
    return isInInferredHold ? inferredHolds : 0;
  }

  void reserve(int limit) {
    owners = Arrays.copyOf(owners, limit);
  }

  long footprint() {
    return (long) Integer.BYTES * owners.length;
  }
}
