package samples.drivers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The main loop of the drivers whose threads share objects. */
final class Workers {
  private static final int THREADS = 4;

  private Workers() {}

  /** As {@link Rounds#play}, but four threads play each round at once. */
  static void play(String[] arguments, int byDefault, Rounds.Round round) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      Rounds.play(
          arguments,
          byDefault,
          random -> {
            List<Future<String>> results = new ArrayList<>();
            for (long seed : random.longs(THREADS).toArray()) {
              results.add(pool.submit(() -> round.play(new Random(seed))));
            }
            StringBuilder all = new StringBuilder();
            for (Future<String> result : results) {
              all.append(result.get());
            }
            return all.toString();
          });
    } finally {
      pool.shutdown();
    }
  }
}
