package io.shadowrc.safety.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Loads classes and links lambdas on many threads at once, and then ends as its argument says. */
public final class Launched {
  public enum Ending {
    RETURN,
    EXIT,
    THROW,
    SIGTERM,
    INTERRUPTED_EXIT
  }

  private static final List<Supplier<Object>> WORK =
      List.of(
          () -> Stream.of("b", "a").sorted().collect(Collectors.groupingBy(String::length)),
          () -> IntStream.range(0, 9).mapToObj(Integer::toString).collect(Collectors.joining()),
          () -> String.format(Locale.ROOT, "%5.2f", 1.5),
          () -> java.time.LocalDate.of(2007, 3, 1).plusDays(400),
          () -> new java.math.BigDecimal("1.25").pow(9),
          () -> java.util.regex.Pattern.compile("[a-c]+|\\d").matcher("abc").matches(),
          () ->
              java.util.concurrent.CompletableFuture.completedFuture(1)
                  .thenApply(one -> one + 1)
                  .join(),
          () -> new java.util.concurrent.ConcurrentSkipListMap<>(Map.of(1, 2)).descendingMap());

  private Launched() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println(
        Together.run(
            WORK.size(),
            thread -> {
              List<Object> results = new ArrayList<>();
              for (int step = 0; step < WORK.size(); step++) {
                results.add(WORK.get((thread + step) % WORK.size()).get());
              }
              return results;
            }));
    // The report has to wait for the program's own hooks.
    Runtime.getRuntime().addShutdownHook(new Thread(Ring::dropPairs));
    switch (Ending.valueOf(arguments[0])) {
      case RETURN -> {}
      case EXIT -> System.exit(7);
      case THROW -> throw new IllegalStateException("uncaught");
      case SIGTERM -> {
        System.out.println("ready");
        Thread.sleep(Long.MAX_VALUE);
      }
      case INTERRUPTED_EXIT -> {
        Thread.currentThread().interrupt();
        System.exit(8);
      }
    }
  }
}
