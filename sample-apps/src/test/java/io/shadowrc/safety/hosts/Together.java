package io.shadowrc.safety.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs work on several threads that start at the same moment. */
final class Together {
  interface Work {
    Object run(int thread) throws Exception;
  }

  private Together() {}

  static List<Object> run(int threads, Work work) throws Exception {
    CyclicBarrier start = new CyclicBarrier(threads);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Object>> futures = new ArrayList<>();
      for (int index = 0; index < threads; index++) {
        int thread = index;
        futures.add(
            pool.submit(
                () -> {
                  start.await();
                  return work.run(thread);
                }));
      }
      List<Object> results = new ArrayList<>();
      for (Future<Object> future : futures) {
        results.add(future.get());
      }
      return results;
    } finally {
      pool.shutdown();
    }
  }
}
