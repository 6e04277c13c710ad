package io.shadowrc.heap.result;

/** Why a collector never reclaims a dead object. */
public enum LeakCause {
  /** It is on or below a dead cycle, which counting alone cannot free. */
  CYCLE,
  /** It is on or below a dead cycle that no scan gets round, for a tenured cell is on it. */
  TENURED_CYCLE,
  /** It is a permanent cell that died after all, or is below one. */
  DEAD_PERMANENT,
  /** Its count stuck at the maximum, or it is below a dead cell whose count did. */
  STUCK_COUNT,
  /** Its group is still referenced, or is on or below a cycle of groups. */
  GROUP,
  /** It is on or below a dead cycle that was not made all at once, or had a second way in. */
  IRREGULAR_CYCLE
}
