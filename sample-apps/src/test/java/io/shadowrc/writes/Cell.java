package io.shadowrc.writes;

import org.jspecify.annotations.Nullable;

/** What gets tied. Each kind of write has two anonymous subclasses, so that it is counted apart. */
abstract class Cell {
  volatile @Nullable Object shared;
  @Nullable Object next;

  /** The array that {@link #next} points to. */
  final Object[] array() {
    return (Object[]) next;
  }

  final <T> T own(T part) {
    next = part;
    return part;
  }

  final class Inner {
    Cell outer() {
      return Cell.this;
    }
  }
}
