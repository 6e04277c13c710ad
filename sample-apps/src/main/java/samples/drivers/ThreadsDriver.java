package samples.drivers;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The rounds of {@link JsoupDriver} on a pool of four threads, which share a cache of pages. */
public final class ThreadsDriver {
  private static final int THREADS = 4;

  private ThreadsDriver() {}

  public static void main(String[] arguments) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    Map<Integer, String> cache = new ConcurrentHashMap<>();
    try {
      Rounds.play(arguments, 5, random -> editSeveral(random, pool, cache));
    } finally {
      pool.shutdown();
    }
  }

  private static String editSeveral(
      Random random, ExecutorService pool, Map<Integer, String> cache) {
    List<CompletableFuture<Integer>> edits =
        random
            .longs(5 * THREADS)
            .mapToObj(seed -> CompletableFuture.supplyAsync(() -> edit(seed, cache), pool))
            .toList();
    return edits.stream().map(CompletableFuture::join).toList().toString();
  }

  private static int edit(long seed, Map<Integer, String> cache) {
    String page = JsoupDriver.edit(new Random(seed));
    cache.put(page.length() % 100, page);
    return page.hashCode();
  }
}
