package io.shadowrc.agent.barrier;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Where the program's threads wait for the recorder.
 *
 * <p>They wait by entering this object's monitor, which a keeper thread holds until they may go on.
 * Parking would use up a permit that the program meant for its own lock, and sleeping would clear
 * an interrupt. A monitor has neither effect, and it comes free if its holder dies.
 */
public final class Gate {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long BACKLOG = UNSAFE.objectFieldOffset(Gate.class, "backlog");
  private static final long WAITERS = UNSAFE.objectFieldOffset(Gate.class, "waiters");
  private static final long WAITED = UNSAFE.objectFieldOffset(Gate.class, "waitedNanos");
  private static final long ASKED = UNSAFE.objectFieldOffset(Gate.class, "drainsAsked");
  private static final long WANTED = UNSAFE.objectFieldOffset(Gate.class, "bytesWanted");

  /** The waiting thread may hold a lock that the recorder needs. */
  private static final int DRAIN_PATIENCE_PARDONS = 50;

  /** The most bytes that unread chunks may keep alive before the program waits. */
  public final long limit;

  /** An array of this many bytes is worth a drain, so that the logs keep no garbage in its way. */
  final long largeArray;

  /** An array of more bytes than this fails whatever the agent does. */
  final long heap;

  public volatile long backlog;
  public volatile int waiters;
  public volatile long waitedNanos;
  public volatile long drainsAsked;
  public volatile long drainsDone;
  public volatile boolean removed;

  /** How often the keeper has let threads pass although the recorder was still behind. */
  public volatile int pardons;

  public volatile @Nullable Thread recorder;

  private volatile long bytesWanted;

  public Gate(long limit, long largeArray, long heap) {
    this.limit = limit;
    this.largeArray = largeArray;
    this.heap = heap;
  }

  /** Adds to the backlog, or takes from it. */
  public void add(long bytes) {
    UNSAFE.getAndAddLong(this, BACKLOG, bytes);
  }

  /** The bytes that threads have asked for since the last call, and wait to allocate. */
  public long takeBytesWanted() {
    return bytesWanted == 0 ? 0 : UNSAFE.getAndSetLong(this, WANTED, 0);
  }

  void waitIfBehind() {
    if (backlog > limit) {
      // An open gate is not enough: its keeper may be waiting for a processor, to shut it again.
      int before = pardons;
      do {
        pass();
      } while (backlog > limit && pardons == before && !removed);
    } else if (backlog > limit / 8) {
      UNSAFE.unpark(recorder);
    }
  }

  /** Returns once the recorder has let go of every object logged so far. */
  void waitForDrain(long bytes) {
    UNSAFE.getAndAddLong(this, WANTED, bytes);
    long drain = UNSAFE.getAndAddLong(this, ASKED, 1) + 1;
    int before = pardons;
    while (drainsDone < drain && !removed && pardons - before < DRAIN_PATIENCE_PARDONS) {
      pass();
    }
  }

  private void pass() {
    long start = System.nanoTime();
    Carrier.pin();
    UNSAFE.getAndAddInt(this, WAITERS, 1);
    try {
      UNSAFE.unpark(recorder);
      synchronized (this) {
        UNSAFE.getAndAddLong(this, WAITED, System.nanoTime() - start);
      }
    } finally {
      UNSAFE.getAndAddInt(this, WAITERS, -1);
      Carrier.unpin();
    }
  }
}
