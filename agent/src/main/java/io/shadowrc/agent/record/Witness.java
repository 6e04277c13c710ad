package io.shadowrc.agent.record;

import java.lang.ref.WeakReference;

/** The JVM's own collector, whose word decides what is dead. */
public final class Witness {
  private WeakReference<Object> sentinel = newSentinel();
  private volatile long forced;
  private boolean ignoresRequests;

  /** Asks for a full collection. Returns whether one took place. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the recorder writes it.
  boolean collect() {
    if (!ignoresRequests) {
      sentinel = newSentinel();
      System.gc();
      ignoresRequests = !hasCollected();
      forced += ignoresRequests ? 0 : 1;
    }
    return !ignoresRequests;
  }

  /** Whether any collection has run since {@link #heard()}. */
  boolean hasCollected() {
    return sentinel.refersTo(null);
  }

  void heard() {
    sentinel = newSentinel();
  }

  public long forcedCollections() {
    return forced;
  }

  private static WeakReference<Object> newSentinel() {
    return new WeakReference<>(new Object());
  }
}
