package io.shadowrc.samples;

import static java.util.Comparator.comparingLong;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.oracle.HeapDumpOracle;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.SecondCompiler;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares a watched run of each library with the heap dump of an unwatched one. */
class RealLibrariesIT {
  private static final Duration LIMIT = Duration.ofMinutes(5);

  /** How many objects of one class {@code rc} leaks, by the two accounts. */
  private record Leaks(String type, long dumped, long reported) {
    long difference() {
      return Math.abs(dumped - reported);
    }

    Leaks plus(Leaks other) {
      return new Leaks(type, dumped + other.dumped, reported + other.reported);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "samples.drivers.JsoupDriver, org.jsoup.",
    "samples.drivers.GsonDriver, com.google.gson.",
    "samples.drivers.H2Driver, org.h2.",
    "samples.drivers.RhinoDriver, org.mozilla.",
    "samples.drivers.JavacDriver, com.sun.tools.javac."
  })
  void agreesWithAHeapDump(Class<?> driver, String library) throws IOException {
    HeapDumpOracle oracle = HeapDumpOracle.run(driver);
    SecondCompiler c2 = new SecondCompiler(library);
    Run watched = Fork.of(driver).flags(c2.flags()).timeout(LIMIT).watched().succeeded();
    Report report = watched.report();

    c2.assertCompiledBarriers(watched.directory());
    assertThat(watched.out()).contains("checksum").isEqualTo(oracle.out());
    assertThat(report.complete()).as("complete: %s", watched).isTrue();
    assertThat(report.number("/collectors/jump-stack/leaked/objects")).isZero();

    List<Leaks> leaks = leaksByClass(oracle, report, library);
    long total = leaks.stream().mapToLong(Leaks::dumped).sum();
    assertThat(total).as("leaked by the heap dump").isGreaterThan(10_000);
    assertThat(leaks.stream().mapToLong(Leaks::difference).sum())
        .as("difference in %d leaks, most in %s", total, leaks.stream().limit(10).toList())
        .isLessThanOrEqualTo(total / 200);
  }

  /** The library's classes and arrays of them, the largest difference first. */
  private static List<Leaks> leaksByClass(HeapDumpOracle oracle, Report report, String library) {
    Map<String, Leaks> leaks = new HashMap<>();
    oracle.leaked().forEach((type, count) -> add(leaks, type, count, 0));
    report.classes("rc").forEach((type, counts) -> add(leaks, type, 0, counts.leaked()));
    return leaks.values().stream()
        .filter(row -> row.type().replaceFirst("^\\[+L", "").startsWith(library))
        .sorted(comparingLong(Leaks::difference).reversed())
        .toList();
  }

  private static void add(Map<String, Leaks> leaks, String type, long dumped, long reported) {
    // A lambda's class has another number and address in each run.
    String stable = type.replaceFirst("(?<=\\$\\$Lambda).*", "");
    leaks.merge(stable, new Leaks(stable, dumped, reported), Leaks::plus);
  }
}
