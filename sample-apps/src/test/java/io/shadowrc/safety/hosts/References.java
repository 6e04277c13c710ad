package io.shadowrc.safety.hosts;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Counts on a single {@code System.gc()} to free what it has just let go of. */
final class References {
  private static final int ROUNDS = 5;

  private static final class Finalized {
    final CountDownLatch done;
    Object self;

    Finalized(CountDownLatch done) {
      this.done = done;
    }

    @Override
    @SuppressWarnings({"deprecation", "removal", "Finalize"})
    protected void finalize() {
      self = this;
      done.countDown();
    }
  }

  private References() {}

  static void run() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      Object[] array = {new Node(null)};
      Reference<Object> weak = new WeakReference<>(array);
      // A barrier moves the operands of each of these through locals of this very method.
      System.arraycopy(array, 0, array, 0, 1);
      Array.set(array, 0, array);
      array = Arrays.copyOf(array, 1);
      try {
        System.arraycopy(array, 0, array, 0, 2);
      } catch (IndexOutOfBoundsException expected) {
        array = null;
      }
      System.gc();
      System.out.println("cleared: " + weak.refersTo(null));
    }

    Reference<Object> loader = new WeakReference<>(Isolating.runPlugin());
    CountDownLatch done = new CountDownLatch(2);
    dropFinalized(done);
    Thread idle =
        new Thread(
            () -> {
              new Node(loader.get()).next = new Node(null);
              LockSupport.park();
            });
    idle.setDaemon(true);
    idle.start();
    while (idle.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    System.gc();
    System.out.println("loader collected: " + loader.refersTo(null));
    // The cleaner's object is reachable until the finalizer has run.
    while (!done.await(50, java.util.concurrent.TimeUnit.MILLISECONDS)) {
      System.gc();
    }
    System.out.println("finalized and cleaned");
  }

  private static void dropFinalized(CountDownLatch done) {
    Finalized finalized = new Finalized(done);
    finalized.self = new Node(null);
    Cleaner.create().register(finalized.self, done::countDown);
  }
}
