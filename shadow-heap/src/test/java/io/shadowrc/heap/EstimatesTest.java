package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the estimates of sampled scans to the figures of exact ones. */
class EstimatesTest {
  private static final Settings SCANNERS =
      Settings.defaults()
          .withCollectors(
              List.of(
                  "jump-stack",
                  "permanent",
                  "tenured",
                  "tenured-grey",
                  "local-scan",
                  "lazy",
                  "generational"))
          .withCapacity(500);

  @Test
  void errorsAreHonestAndSmall() {
    List<Double> misses = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      Result exact = run(new ShadowHeap(SCANNERS.withScans(Settings.Scans.EXACT)), seed);
      Result sampled = run(new ShadowHeap(SCANNERS, new ScanSampler(1000, seed)), seed);
      for (CollectorResult truth : exact.collectors()) {
        CollectorResult guess = sampled.collector(truth.name());
        assertThat(truth.work().estimated()).isFalse();
        assertThat(guess.origins()).isEqualTo(truth.origins());
        assertThat(guess.work().increments()).isEqualTo(truth.work().increments());
        assertThat(guess.work().decrements())
            .isCloseTo(truth.work().decrements(), withinPercentage(1));
        assertThat(guess.work().scans()).isCloseTo(truth.work().scans(), withinPercentage(1));
        assertThat(guess.costs().longestPause()).isLessThanOrEqualTo(truth.costs().longestPause());
        assertThat(guess.costs().jumpStackDepth())
            .isLessThanOrEqualTo(truth.costs().jumpStackDepth());
        if (guess.work().estimated()) {
          assertThat(guess.work().visitsError()).isBetween(1L, truth.work().visits() / 4);
          misses.add(
              (guess.work().visits() - truth.work().visits())
                  / (double) guess.work().visitsError());
          assertThat(Math.abs(guess.costs().jumpStackPushes() - truth.costs().jumpStackPushes()))
              .isLessThanOrEqualTo(4 * guess.costs().jumpStackPushesError());
        }
      }
    }
    assertThat(misses).hasSizeGreaterThan(30).allMatch(miss -> Math.abs(miss) < 4);
    // In units of their own errors, true estimates miss by about 1, and to neither side.
    assertThat(misses.stream().mapToDouble(miss -> miss).average().orElseThrow())
        .isBetween(-0.6, 0.6);
    assertThat(misses.stream().mapToDouble(miss -> miss * miss).average().orElseThrow())
        .isBetween(0.2, 2.0);
  }

  private static Result run(ShadowHeap heap, long seed) {
    new Documents(seed, 5, 100).feed(heap, 20, 20);
    return heap.finish();
  }
}
