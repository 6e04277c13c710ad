package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.oracle.Program;
import io.shadowrc.heap.oracle.Recording;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.PermanentCandidate;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.Sweep;
import io.shadowrc.heap.result.Sweep.Trial;
import io.shadowrc.heap.result.Work;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PoliciesTest {
  @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
  void aSweepIsSeparateRunsInOnePass(@ForAll long seed) {
    List<Epoch> epochs = Recording.of(new Program(seed), Epoch.Holds.INFERRED, seed);
    Settings rc = Settings.defaults().withCollectors(List.of("rc"));

    Result swept = run(rc.withSweep(List.of(3, 1, 2)), epochs);

    assertThat(swept.collectors()).isEqualTo(run(rc, epochs).collectors());
    assertThat(swept.history()).isEqualTo(run(rc, epochs).history());
    Sweep sweep = Objects.requireNonNull(swept.policies().sweep());
    for (int threshold = 1; threshold <= 3; threshold++) {
      Result alone =
          run(
              Settings.defaults()
                  .withCollectors(List.of("permanent", "tenured"))
                  .withThreshold(threshold),
              epochs);
      CollectorResult tenured = alone.collector("tenured");
      Amount leaked = tenured.total().leaked().minus(alone.collector("permanent").total().leaked());
      double untenured = alone.collector("permanent").work().program().visits();
      Saving saving =
          untenured == 0 ? null : new Saving(1 - tenured.work().program().visits() / untenured, 0);
      assertThat(sweep.trials().get(threshold - 1))
          .isEqualTo(
              new Trial(threshold, tenured.total().tenured(), leaked, tenured.work(), saving));
      assertThat(sweep.untenured()).isEqualTo(alone.collector("permanent").work());
    }
  }

  @Test
  void recommendsByItsRule() {
    assertThat(recommended(trial(2, 101, 0, 0), trial(4, 100, 500, 0), trial(8, 0, 600, 0)))
        .contains(4);
    assertThat(recommended(trial(2, 0, 500, 0), trial(4, 0, 500, 0))).contains(4);
    assertThat(recommended(trial(2, 0, 900, 49))).contains(2);
    assertThat(recommended(trial(2, 0, 900, 50), trial(4, 0, 1000, 0))).isEmpty();
  }

  /**
   * The one scan starts at a and reaches a, b, c, d and e. All are behind Top, c and e are behind
   * Gate, and d has a way round either neighbour. Nothing dies.
   */
  @Test
  void creditsAClassWithWhatLiesBehindItAlone() {
    Result result =
        Script.of(
                "new a Top; new b Side; new c Gate; new d Shared; new e Leaf; set a b b; set a c c;"
                    + "set b d d; set c e e; set c d d; hold a; drop a")
            .result("permanent");

    assertThat(result.policies().permanentCandidates())
        .containsExactly(
            new PermanentCandidate("Top", 1, 0),
            new PermanentCandidate("Gate", 0.4, 0),
            new PermanentCandidate("Leaf", 0.2, 0),
            new PermanentCandidate("Shared", 0.2, 0),
            new PermanentCandidate("Side", 0.2, 0));
  }

  /** Three scans: of c; of b, a and c; and of the same three. Then all are dead. */
  @Test
  void chargesAClassWithAllBelowItsDead() {
    Result result =
        Script.of(
                "new a Ring; new b Ring; new c Leaf; set a n b; set b n a; set b leaf c; drop c; drop b; drop a")
            .result("permanent");

    assertThat(result.policies().permanentCandidates())
        .containsExactly(
            new PermanentCandidate("Ring", 6 / 7.0, 48),
            new PermanentCandidate("Leaf", 3 / 7.0, 16));
  }

  private static Trial trial(int threshold, long leakedBytes, long visits, long error) {
    return new Trial(
        threshold,
        Amount.NONE,
        new Amount(1, leakedBytes),
        new Work(0, 0, 0, visits, error > 0, error));
  }

  private static Optional<Integer> recommended(Trial... trials) {
    return new Sweep(Script.work(0, 0, 0, 1000), 10_000, List.of(trials))
        .recommended()
        .map(Trial::threshold);
  }

  private static Result run(Settings settings, List<Epoch> epochs) {
    ShadowHeap heap = new ShadowHeap(settings);
    epochs.forEach(heap::accept);
    return heap.finish();
  }
}
