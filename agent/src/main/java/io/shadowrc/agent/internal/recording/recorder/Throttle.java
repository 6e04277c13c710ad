package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.agent.internal.recording.barrier.Backpressure;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the monitor of {@link Backpressure}, and frees it once the recorder has caught up.
 *
 * <p>A waiting thread may hold a lock that the recorder needs, if only that of a class being
 * initialised. So the wait times out when the recorder has read nothing for a while. That is why
 * this is a thread of its own, and the recorder cannot hold the monitor itself.
 */
public final class Throttle implements Runnable {
  private static final long TICK_NANOS = 20_000_000;
  private static final int TIMEOUT_TICKS = 10;
  private static final int ANALYSIS_TIMEOUT_TICKS = 250;
  private static final int TRICKLE_TICKS = 3;
  private static final long RESUME_NANOS = 50_000;
  private static final int RESUME_ROUNDS = 100;

  private final Backpressure backpressure;
  private final long trickleBelow;
  // Linked now: on the throttle's thread, that could need a lock of a thread that is waiting.
  private final BooleanSupplier awaitRecorder = this::awaitRecorder;
  private volatile @Nullable Thread thread;
  private volatile long chunksRead;
  private volatile int timeoutTicks = TIMEOUT_TICKS;

  // Only the recorder uses these.
  private boolean isClosingAnEpoch;
  private long readWhileClosing;

  public Throttle(Backpressure backpressure) {
    this(backpressure, 0);
  }

  /**
   * While the backlog is below {@code trickleBelow}, the wait also times out every few ticks. A
   * service then answers slowly where it would have stalled.
   */
  public Throttle(Backpressure backpressure, long trickleBelow) {
    this.trickleBelow = trickleBelow;
    this.backpressure = backpressure;
  }

  @Override
  public void run() {
    thread = Thread.currentThread();
    while (!backpressure.hasEnded()) {
      letWaitersThrough(backpressure.blockDuring(awaitRecorder));
    }
  }

  /** Lets all threads go on, for good. */
  public void end() {
    backpressure.end();
    LockSupport.unpark(thread);
  }

  /** The recorder reads nothing while it waits for the analysis, though it is not stuck. */
  public void awaitingAnalysis(boolean awaiting) {
    timeoutTicks = awaiting ? ANALYSIS_TIMEOUT_TICKS : TIMEOUT_TICKS;
  }

  /**
   * Closing an epoch takes several drains. If each let the program refill the backlog, the epoch
   * would outgrow its planned size several times over, and tables never shrink.
   */
  void closingAnEpoch(boolean closing) {
    isClosingAnEpoch = closing;
    backpressure.add(-readWhileClosing);
    readWhileClosing = 0;
    wakeIfCaughtUp();
  }

  /** The recorder is done with a chunk of this weight. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the recorder writes it.
  void chunkRead(long weight) {
    chunksRead++;
    if (isClosingAnEpoch) {
      readWhileClosing += weight;
      return;
    }
    backpressure.add(-weight);
    wakeIfCaughtUp();
  }

  /** The recorder has answered the first {@code asked} requests for a drain. */
  void drained(long asked) {
    backpressure.drained(asked);
    wakeIfCaughtUp();
  }

  private void wakeIfCaughtUp() {
    if (backpressure.mayResume()) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns whether it timed out. */
  private boolean awaitRecorder() {
    long seen = chunksRead;
    long drains = backpressure.drainsDone();
    int waited = 0;
    // In ticks, not by the clock: a long pause of the whole JVM is no sign of a stuck recorder.
    for (int idle = 0; !backpressure.hasEnded() && !backpressure.mayResume(); ) {
      Pause.nanos(TICK_NANOS);
      if (backpressure.drainsDone() != drains && !backpressure.isOverLimit()) {
        return false;
      }
      idle = chunksRead == seen && backpressure.hasWaiters() ? idle + 1 : 0;
      seen = chunksRead;
      waited = backpressure.hasWaiters() ? waited + 1 : 0;
      if (idle >= timeoutTicks || (waited >= TRICKLE_TICKS && mayTrickle())) {
        return true;
      }
    }
    return false;
  }

  /** A thread that waits for a drain may be about to allocate what there is no room for. */
  private boolean mayTrickle() {
    return backpressure.backlog() < trickleBelow && !backpressure.isDrainWanted();
  }

  /** A thread that has filled the backlog again spins on a free monitor, so that ends this wait. */
  private void letWaitersThrough(boolean timedOut) {
    for (int round = 0; round < RESUME_ROUNDS && backpressure.hasWaiters(); round++) {
      if (!timedOut && backpressure.isOverLimit()) {
        return;
      }
      LockSupport.parkNanos(RESUME_NANOS);
    }
  }
}
