package io.shadowrc.heap;

import static io.shadowrc.heap.Script.work;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.result.CollectorResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The slips in the printed pseudo-code, in the order of docs/collectors.md. */
class SlipsTest {
  @ParameterizedTest
  @ValueSource(strings = {"jump-stack", "permanent"})
  void collectEndsAndFreesALeafAndACellWithTwoSonsOnce(String collector) {
    Script script =
        Script.of(
            "new a T; new b T; new c T; set a x b; set a y c; set b x a; drop c; drop b; drop a");
    assertThat(script.run(collector).names().reclaimed()).containsExactly("a", "b", "c");
  }

  @Test
  void aTenuredSonLeftAtZeroIsFreedWithAllBelowIt() {
    CollectorResult result =
        Script.of(
                "new a T; new t T; new z T; set a s a; set a x t; set a y t; set t x z;"
                    + "drop z; drop t; drop a")
            .threshold(1)
            .run("tenured");
    assertThat(result.names().tenured()).containsExactly("t");
    assertThat(result.names().reclaimed()).containsExactly("a", "t", "z");
  }

  @Test
  void greyCellsOutliveAnOrdinaryScan() {
    Script script = Script.of("new g T; set g x g; set g y g; drop g; new a T; set a x a; drop a");
    assertThat(script.threshold(1).run("tenured-grey").names().reclaimed())
        .containsExactly("a", "g");
  }

  @Test
  void aFreedGreyCellLeavesItsSet() {
    Script script = Script.of("new g T; new h T; set h x g; set h y g; drop g; drop h; collect");
    assertThat(script.threshold(1).run("tenured-grey").work()).isEqualTo(work(2, 4, 0, 0));
  }

  @Test
  void nMarkRedGoesOnThroughGreyCells() {
    CollectorResult result =
        Script.of("new g T; new h T; set g x h; set g y h; set h x g; set h y g; drop g; drop h")
            .threshold(1)
            .run("tenured-grey");
    assertThat(result.names().reclaimed()).containsExactly("g", "h");
    assertThat(result.work()).isEqualTo(work(4, 2, 1, 4));
  }

  @Test
  void aScanThatFindsItsFirstCellAliveEmptiesTheJumpStack() {
    CollectorResult result =
        Script.of("new a T; new b T; set a x b;" + "hold a; drop a;".repeat(3)).run("jump-stack");
    assertThat(result.costs().jumpStackPushes()).isEqualTo(3);
    assertThat(result.costs().jumpStackDepth()).isEqualTo(1);
  }

  @Test
  void oneOutsideReferenceKeepsACycle() {
    Script script = Script.of("new a T; new b T; set a x b; set b x a; drop a");
    assertThat(script.run("jump-stack").names().reclaimed()).isEmpty();
  }

  @Test
  void newColoursTheNewCellAndNotItsParent() {
    Script script = Script.of("new a T; new p T permanent; set a x p; set a y a; drop p; drop a");
    assertThat(script.run("permanent").names().reclaimed()).containsExactly("a");
    assertThat(script.run("permanent").names().leaked()).containsExactly("p");
  }

  @Test
  void oneTenuredCellLeaksItsCycle() {
    CollectorResult result =
        Script.of("new a T; new t T; set a x t; set a y t; set t x a; drop a; drop t")
            .threshold(1)
            .run("tenured");
    assertThat(result.names().tenured()).containsExactly("t");
    assertThat(result.names().leaked()).containsExactly("a", "t");
  }

  @Test
  void eightBitsStickAt255() {
    assertThat(countingTo(254).run("sticky").names().reclaimed()).containsExactly("a");
    assertThat(countingTo(255).run("sticky").names().leaked()).containsExactly("a");
  }

  private static Script countingTo(int count) {
    return Script.of("new a T;" + "hold a;".repeat(count - 1) + "drop a;".repeat(count));
  }
}
