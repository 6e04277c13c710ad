package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the estimates of sampled scans to the figures of exact ones. */
class EstimatesTest {
  private static final int SAMPLES = 100;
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
      Result sampled = run(new ShadowHeap(SCANNERS, new ScanSampler(200_000, seed)), seed);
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

  /** One program, and many samples of its scans. */
  @Test
  void errorsOfSavingsCoverTheTruthAsOftenAsTheyShould() {
    Settings compared =
        Settings.defaults()
            .withCollectors(List.of("jump-stack", "permanent", "tenured"))
            .withThreshold(2);
    Result exact = run(new ShadowHeap(compared.withScans(Settings.Scans.EXACT)), 1);
    Map<String, ErrorCoverage> coverages =
        Map.of("permanent", new ErrorCoverage(), "tenured", new ErrorCoverage());
    for (int seed = 0; seed < SAMPLES; seed++) {
      Result sampled = run(new ShadowHeap(compared, new ScanSampler(200_000, seed)), 1);
      coverages.forEach(
          (name, coverage) -> coverage.add(savingOf(sampled, name), savingOf(exact, name)));
    }

    // For a normal error these shares are 68 and 95%. A stated error also allows for a kind of scan
    // that was never drawn, and this program has none.
    assertThat(coverages.values())
        .allSatisfy(
            coverage -> {
              assertThat(coverage.trueError()).isPositive();
              assertThat(coverage.within(1)).isBetween(0.55, 0.9);
              assertThat(coverage.within(2)).isGreaterThan(0.88);
              assertThat(coverage.statedError() / coverage.trueError()).isBetween(0.8, 1.7);
              assertThat(Math.abs(coverage.bias()))
                  .isLessThan(3 * coverage.trueError() / Math.sqrt(SAMPLES));
            });
  }

  /** With no threshold reached, the two make the same scans, however wrong their total may be. */
  @Test
  void collectorsThatScanAlikeGetTheSameEstimate() {
    Settings alike =
        Settings.defaults().withCollectors(List.of("permanent")).withSweep(List.of(1_000_000));
    for (int seed = 0; seed < 5; seed++) {
      Sweep sweep =
          run(new ShadowHeap(alike, new ScanSampler(1000, seed)), seed).policies().sweep();

      assertThat(sweep.untenured().visitsError()).isPositive();
      Saving saving = sweep.trials().get(0).saving();
      assertThat(saving.share()).isZero();
      // It is still an estimate, but a far better one than either total.
      assertThat(saving.standardError())
          .isStrictlyBetween(
              0.0, 0.5 * sweep.untenured().visitsError() / sweep.untenured().visits());
    }
  }

  private static Saving savingOf(Result result, String collector) {
    return result.collector(collector).work().saving();
  }

  private static Result run(ShadowHeap heap, long seed) {
    new Documents(seed, 5, 100).feed(heap, 20, 20);
    return heap.finish();
  }
}
