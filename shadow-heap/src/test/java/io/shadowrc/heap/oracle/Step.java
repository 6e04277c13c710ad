package io.shadowrc.heap.oracle;

/** One thing that a program does. Objects are numbered from 0, in order of allocation. */
public sealed interface Step {
  int NULL = -1;

  record New(Shape shape, int slots) implements Step {}

  /** If {@code audited}, no barrier sees the write and the audit finds it. */
  record Store(int holder, int slot, int target, boolean audited) implements Step {}

  record Copy(int source, int sourceSlot, int holder, int slot, int count) implements Step {}

  record MakePermanent(int object) implements Step {}

  record Hold(int object) implements Step {}

  record Drop(int object) implements Step {}

  record Collect() implements Step {}
}
