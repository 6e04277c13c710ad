package io.shadowrc.agent.record;

import io.shadowrc.agent.barrier.Gate;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Holds the gate shut, and opens it for the waiting threads once the recorder has caught up.
 *
 * <p>A waiting thread may hold a lock that the recorder needs, if only that of a class being
 * initialised. So the gate also opens when the recorder has read nothing for a while, and each
 * thread may log one more chunk. That is why the recorder cannot hold the gate itself.
 */
public final class Keeper implements Runnable {
  private static final long TICK_NANOS = 20_000_000;
  private static final int PATIENCE_TICKS = 10;
  private static final int ANALYSIS_PATIENCE_TICKS = 250;
  private static final long PASSAGE_NANOS = 50_000;

  private final Gate gate;
  private volatile @Nullable Thread thread;
  private volatile long progress;
  private volatile int patience = PATIENCE_TICKS;

  public Keeper(Gate gate) {
    this.gate = gate;
  }

  @Override
  public void run() {
    thread = Thread.currentThread();
    while (!gate.removed) {
      int pardons = gate.pardons;
      synchronized (gate) {
        waitUntilDue();
      }
      boolean pardoned = gate.pardons != pardons;
      // A thread that has filled the backlog again spins at an open gate, so it must shut at once.
      for (int wait = 0;
          gate.waiters > 0 && wait < 100 && (pardoned || gate.backlog <= gate.limit);
          wait++) {
        LockSupport.parkNanos(PASSAGE_NANOS);
      }
    }
  }

  /** Lets all threads pass, for good. */
  public void removeGate() {
    gate.removed = true;
    LockSupport.unpark(thread);
  }

  /** The recorder reads nothing while it waits for the analysis, and is not stuck for all that. */
  public void awaitingAnalysis(boolean awaiting) {
    patience = awaiting ? ANALYSIS_PATIENCE_TICKS : PATIENCE_TICKS;
  }

  /** The recorder is done with a chunk of this weight. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the recorder writes it.
  void read(long weight) {
    gate.add(-weight);
    progress++;
    wakeIfDue();
  }

  void wakeIfDue() {
    if (isDue()) {
      LockSupport.unpark(thread);
    }
  }

  private boolean isDue() {
    return gate.waiters > 0
        && gate.backlog <= gate.limit / 2
        && gate.drainsDone == gate.drainsAsked;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the keeper writes it.
  private void waitUntilDue() {
    long seen = progress;
    long drains = gate.drainsDone;
    // In ticks, not by the clock: a long pause of the whole JVM is no sign of a stuck recorder.
    for (int idle = 0; !gate.removed && !isDue(); ) {
      LockSupport.parkNanos(TICK_NANOS);
      // The program may interrupt every thread, and an interrupted thread cannot park.
      Thread.interrupted();
      if (gate.drainsDone != drains && gate.backlog <= gate.limit) {
        return;
      }
      idle = progress == seen && gate.waiters > 0 ? idle + 1 : 0;
      seen = progress;
      if (idle >= patience) {
        gate.pardons++;
        return;
      }
    }
  }
}
