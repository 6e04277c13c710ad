package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.combine.ResultSum;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Work;
import java.util.List;
import org.junit.jupiter.api.Test;

class SavingsTest {
  private static final Settings COMPARED =
      Settings.defaults().withCollectors(List.of("rc", "jump-stack", "permanent"));

  /** One scan, which paints a, b, c and d twice. With b permanent, it paints a twice. */
  private static final String CHAIN =
      "new a T; new b T permanent; new c T; new d T; set a n b; set b n c; set c n d; hold a; drop a";

  /** One scan, which paints a and b twice under either collector. */
  private static final String PAIR = "new a T; new b T; set a n b; hold a; drop a";

  @Test
  void isTheShareOfTheVisitsOfJumpStackThatWereNotMade() {
    Result result = run(CHAIN);

    assertThat(workOf(result, "jump-stack").all()).isEqualTo(new ScanWork(8, 0, new Saving(0, 0)));
    assertThat(workOf(result, "permanent").all())
        .isEqualTo(new ScanWork(2, 0, new Saving(0.75, 0)));
    assertThat(workOf(result, "rc").saving()).isEqualTo(new Saving(1, 0));
  }

  @Test
  void aScenarioHasNoStartUp() {
    Work work = workOf(run(CHAIN), "permanent");

    assertThat(work.program()).isEqualTo(work.all());
    assertThat(work.startUp()).isEqualTo(new ScanWork(0, 0, null));
  }

  @Test
  void isAbsentWithNothingToCompareWith() {
    assertThat(Script.of(CHAIN).run("permanent").work().saving()).isNull();
    assertThat(workOf(run("new a T; drop a"), "permanent").saving()).isNull();
  }

  @Test
  void ofSeveralRunsIsThatOfTheirTotals() {
    Result all = ResultSum.ofJvms(ResultSum.ofWindows(run("new a T"), run(CHAIN)), run(PAIR));

    assertThat(workOf(all, "permanent").all()).isEqualTo(new ScanWork(6, 0, new Saving(0.5, 0)));
    assertThat(workOf(all, "permanent").program()).isEqualTo(workOf(all, "permanent").all());
  }

  @Test
  void twoLikeEstimatesHaveHalfTheVarianceOfOne() {
    ShadowHeap heap = new ShadowHeap(COMPARED, new ScanSampler(1000, 1));
    new Documents(1, 5, 100).feed(heap, 5, 20);
    Result one = heap.finish();
    Saving single = workOf(one, "permanent").saving();

    Saving both = workOf(ResultSum.ofJvms(one, one), "permanent").saving();

    assertThat(single.standardError()).isPositive();
    assertThat(both.share()).isCloseTo(single.share(), within(1e-12));
    assertThat(both.standardError())
        .isCloseTo(single.standardError() / Math.sqrt(2), within(1e-12));
  }

  private static Work workOf(Result result, String collector) {
    return result.collector(collector).work();
  }

  private static Result run(String scenario) {
    ShadowHeap heap = new ShadowHeap(COMPARED);
    heap.accept(Script.of(scenario).epoch());
    return heap.finish();
  }
}
