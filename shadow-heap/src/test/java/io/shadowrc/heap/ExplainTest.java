package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shadowrc.heap.explain.Explanation.Cell;
import io.shadowrc.heap.explain.Explanation.Step;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplainTest {
  private static final String RING = "new a N; new b N; set a n b; set b n a; drop b; drop a";

  @Test
  void followsTheMarkScanOfThePaper() {
    assertThat(steps(Script.of(RING), "jump-stack"))
        .containsSequence(
            "set b n a",
            "Copy a green 2 []",
            "drop b",
            "Delete b green 1 []",
            "Mark_red b red 1 []",
            "Mark_red a green 1 []",
            "Mark_red a red 1 [a]",
            "Mark_red b red 0 [a]",
            "Scan a red 1 []",
            "Scan_green a green 1 []",
            "Scan_green b red 1 []",
            "Scan_green b green 1 []",
            "Scan_green a green 2 []",
            "drop a",
            "Delete a green 1 []",
            "Mark_red a red 1 []",
            "Mark_red b green 0 []",
            "Mark_red b red 0 []",
            "Mark_red a red 0 []",
            "Scan a red 0 []",
            "Collect a free 0 []",
            "Collect b free 0 []");
  }

  @Test
  void followsAGreyCellToItsPass() {
    Script knot = Script.of("new a N; set a x a; set a y a; drop a; collect").threshold(1);

    assertThat(steps(knot, "tenured-grey"))
        .containsSequence(
            "set a y a",
            "Paint a grey 2 []",
            "Copy a grey 3 []",
            "drop a",
            "Delete a grey 2 []",
            "collect",
            "NMark_red a red 2 []",
            "NMark_red a red 1 []",
            "NMark_red a red 0 []",
            "Scan a red 0 []",
            "Collect a free 0 []");
  }

  @Test
  void showsWhatAnotherCollectorChanged() {
    assertThat(steps(Script.of("new a N; new b N; set a n b; drop b; drop a"), "rc"))
        .containsSequence(
            "set a n b",
            "Count b  2 []",
            "drop b",
            "Count b  1 []",
            "drop a",
            "Free a free  []",
            "Free b free  []");
  }

  @Test
  void everyCollectorIsSeenToFreeWhatItReclaims() {
    Script script =
        Script.of(
            "new p P permanent; new c N; set p n c; set root r c; drop c; set root r null; drop p; new d N; drop d;"
                + RING);
    for (String collector : Settings.allCollectors()) {
      assertThat(
              ShadowHeap.explain(script.epoch(), collector, script.settings()).steps().stream()
                  .map(Step::cell)
                  .filter(cell -> cell != null && cell.colour().equals("free"))
                  .map(Cell::name))
          .as(collector)
          .containsExactlyInAnyOrderElementsOf(
              Objects.requireNonNull(script.run(collector).names()).reclaimed());
    }
  }

  @Test
  void refusesWhatNobodyCouldFollow() {
    String many =
        IntStream.range(0, 101)
            .mapToObj(at -> "new c" + at + " N")
            .collect(Collectors.joining(";"));

    assertThatThrownBy(() -> steps(Script.of(many), "rc"))
        .hasMessageContaining("up to 100 objects");
    assertThatThrownBy(() -> steps(Script.of("new a N" + "; hold a".repeat(5000)), "rc"))
        .hasMessageContaining("more than 10000 steps");
  }

  private static List<String> steps(Script script, String collector) {
    return ShadowHeap.explain(script.epoch(), collector, script.settings()).steps().stream()
        .map(ExplainTest::brief)
        .toList();
  }

  private static String brief(Step step) {
    Cell cell = step.cell();
    return cell == null
        ? step.text()
        : String.join(
            " ",
            step.procedure(),
            cell.name(),
            cell.colour(),
            cell.count(),
            step.jumpStack().toString());
  }
}
