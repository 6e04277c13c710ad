package io.shadowrc.safety.hosts;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Virtual threads that sleep between the two stores of a cycle. */
public final class VirtualThreads {
  public static final int THREADS = 100_000;

  private VirtualThreads() {}

  public static void main(String[] arguments) throws Exception {
    var threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    AtomicInteger finished = new AtomicInteger();
    for (int thread = 0; thread < THREADS; thread++) {
      threads.execute(
          () -> {
            Ring ring = new Ring();
            ring.other = new Ring();
            LockSupport.parkNanos(1_000_000);
            ring.other.other = ring;
            finished.incrementAndGet();
          });
    }
    ((AutoCloseable) threads).close();
    System.out.println(finished);
  }
}
