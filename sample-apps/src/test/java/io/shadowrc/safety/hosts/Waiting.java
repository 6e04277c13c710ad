package io.shadowrc.safety.hosts;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Writes faster than the recorder reads, in the places where a wait is most dangerous. */
public final class Waiting {
  public static final int PLUGINS = 100;
  private static final int ROUNDS = 300;

  private static final ReentrantLock LOCK = new ReentrantLock();

  private static final class Initialised {
    static final String DONE = "initialised";

    static {
      Node.churn(100_000);
    }

    static String state() {
      return DONE;
    }
  }

  private Waiting() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println(
        Together.run(
            6,
            thread ->
                switch (thread) {
                  case 0 -> loadClasses();
                  case 1 -> enqueueReferences();
                  case 2 -> keepPermitAndInterrupt();
                  default -> contend();
                }));
    Ring.dropPairs();
  }

  private static String loadClasses() throws ReflectiveOperationException {
    for (int round = 0; round < PLUGINS; round++) {
      Isolating.runPlugin();
    }
    return "loaded";
  }

  private static String enqueueReferences() throws InterruptedException {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    List<Reference<Object>> references = new ArrayList<>();
    for (int made = 0; made < 20_000; made++) {
      references.add(new WeakReference<>(new Node(null), queue));
    }
    System.gc();
    for (int left = references.size(); left > 0; left--) {
      queue.remove();
    }
    return "enqueued " + references.size();
  }

  private static String keepPermitAndInterrupt() {
    Thread.currentThread().interrupt();
    Node.churn(100_000);
    boolean interrupted = Thread.interrupted();
    LockSupport.unpark(Thread.currentThread());
    Node.churn(100_000);
    // Hangs if a barrier has used up the permit.
    LockSupport.park();
    return "interrupted: " + interrupted;
  }

  private static String contend() {
    for (int round = 0; round < ROUNDS; round++) {
      LOCK.lock();
      try {
        Node.churn(100);
      } finally {
        LOCK.unlock();
      }
      synchronized (Waiting.class) {
        Node.churn(100);
      }
    }
    return Initialised.state();
  }
}
