package io.shadowrc.heap;

import static io.shadowrc.heap.Script.work;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.result.Capacity;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Costs;
import io.shadowrc.heap.result.LeakCause;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What sets each collector apart. Work is increments, decrements, scans and visits. */
class WorkByHandTest {
  private static final String RING = "new a T; new b T; set a x b; set b x a;";
  private static final Script CUT_LOOSE =
      Script.of(RING + "set root r a; drop a; drop b; set root r null");

  @Test
  void rcNeverScans() {
    CollectorResult rc = CUT_LOOSE.run("rc");
    assertThat(rc.work()).isEqualTo(work(3, 3, 0, 0));
    assertThat(rc.names().leaked()).containsExactly("a", "b");
  }

  @Test
  void jumpStackVisitsEachCellTwice() {
    CollectorResult result = CUT_LOOSE.run("jump-stack");
    assertThat(result.work()).isEqualTo(Script.baselineWork(3, 3, 3, 4 + 4 + 4));
    // Each drop pushes the other cell. The last scan makes 4 visits and 2 frees.
    assertThat(result.costs()).isEqualTo(new Costs(2, 0, 1, 6, 1, 3, 32, 0, 0, List.of(0L, 2L)));
  }

  @Test
  void localScanWalksWhatTheJumpStackJumpsOver() {
    // Dropping b whitens it before a saves it, and garbage takes three phases.
    assertThat(CUT_LOOSE.run("local-scan").work()).isEqualTo(work(3, 3, 3, 4 + 5 + 6));
  }

  @Test
  void permanentCellsAreNeitherCountedNorScanned() {
    Script script = Script.of("new p T permanent; new a T; set a x p; hold a; drop a; drop p");
    assertThat(script.run("jump-stack").work()).isEqualTo(Script.baselineWork(2, 2, 2, 4 + 2));
    assertThat(script.run("permanent").work()).isEqualTo(work(1, 1, 1, 2));
  }

  @Test
  void tenureSavesScansThatGreyPaysForLater() {
    Script script = Script.of("new a T; set a x a; set a y a; drop a").threshold(1);
    assertThat(script.run("tenured").work()).isEqualTo(work(2, 1, 0, 0));
    assertThat(script.run("tenured-grey").work()).isEqualTo(work(2, 1, 1, 2));
  }

  @Test
  void tenureByAgeTakesTheOldHoweverFewPointToThem() {
    Script script = Script.of("new a T; new b T; new c T; set c x a; set c y b");
    Script byAge = new Script(script.text(), script.settings().withTenureAge(2));
    assertThat(script.run("tenured").names().tenured()).isEmpty();
    assertThat(byAge.run("tenured").names().tenured()).containsExactly("a");
  }

  @Test
  void memoryRunsOutAtItsCapacityAndGrows() {
    Script script =
        Script.of("new g T; set g x g; set g y g; drop g; new a T; new b T").threshold(1);
    CollectorResult grey =
        new Script(script.text(), script.settings().withCapacity(3)).run("tenured-grey");
    // The root, g and a fill it. The pass leaves two cells and room for one, which is too little.
    assertThat(grey.capacity()).isEqualTo(new Capacity(3, 2 + 3, 2));
    assertThat(grey.costs().longestDelay()).isEqualTo(1);
    assertThat(grey.costs().peakUnreclaimedBytes()).isEqualTo(32);
  }

  @Test
  void lazyScansOnceForManyDeletionsAndNotAtAllAfterUse() {
    assertThat(CUT_LOOSE.run("lazy").work()).isEqualTo(work(3, 3, 1, 6));
    assertThat(CUT_LOOSE.run("lazy").costs().peakSideTables()).isEqualTo(2);
    assertThat(Script.of("new a T; new b T; set a x b; drop b; set root r b").run("lazy").work())
        .isEqualTo(work(2, 1, 0, 0));
  }

  @Test
  void generationalRulesCyclesOutAndTakesTheYoungestFirst() {
    Script backward = Script.of("new a T; new b T; set b x a; drop a");
    assertThat(backward.run("lazy").work()).isEqualTo(work(1, 1, 1, 2));
    assertThat(backward.run("generational").work()).isEqualTo(work(1, 1, 0, 0));

    Script forward = Script.of("new a T; new b T; new c T; set a x b; set b x c; drop c; drop b");
    assertThat(forward.run("lazy").work()).isEqualTo(work(2, 2, 1, 4));
    assertThat(forward.run("generational").work()).isEqualTo(work(2, 2, 2, 2 + 4));
  }

  @Test
  void baconRajanMarksWhatCandidatesShareOnceAndSkipsLeaves() {
    Script script =
        Script.of(
            "new s T; new leaf T; new a T; new b T; new h T; set s x leaf; set a x s; set b x s;"
                + "set h x a; set h y b; drop leaf; drop s; drop a; drop b");
    assertThat(script.run("lazy").work()).isEqualTo(work(5, 4, 2, 6 + 6));
    // Three turn grey, s white, and three black.
    assertThat(script.run("bacon-rajan").work()).isEqualTo(work(5, 4, 1, 3 + 1 + 3));
  }

  @Test
  void baconRajanFreesAStringBelowACycleByCounting() {
    CollectorResult result =
        Script.of(
                "new a T; new s java.lang.String; new v T; set s value v; set a x a; set a y s;"
                    + "drop v; drop s; drop a")
            .run("bacon-rajan");
    assertThat(result.work()).isEqualTo(work(3, 3 + 2, 1, 3));
    assertThat(result.names().reclaimed()).containsExactly("a", "s", "v");
  }

  @Test
  void deferredCountsLocalsOnlyWhileItSweeps() {
    Script script =
        Script.of(
            "new a T;"
                + "hold a; drop a;".repeat(9)
                + "new b T; set a x b; drop b; drop a; new c T");
    assertThat(script.run("rc").work()).isEqualTo(work(10, 12, 0, 0));
    // One pointer, and the holds on the root and c. The table has all four, and b again.
    assertThat(script.run("deferred").work()).isEqualTo(work(3, 3, 1, 5));
    assertThat(script.run("deferred").costs().meanDelay()).isEqualTo(1);
  }

  @Test
  void coalescedCountsOnlyTheLastOfManyStores() {
    Script script =
        Script.of("new a T; new b T; new c T; new d T; set a x b; set a x c; set a x d");
    assertThat(script.run("deferred").work()).isEqualTo(work(5 + 3, 5 + 2, 1, 5));
    assertThat(script.run("coalesced").work()).isEqualTo(work(5 + 1, 5, 1, 5));
  }

  @Test
  void stickyStopsCountingAtItsMaximum() {
    CollectorResult sticky =
        Script.of("new a T;" + "hold a;".repeat(3) + "drop a;".repeat(4)).bits(2).run("sticky");
    assertThat(sticky.work()).isEqualTo(work(2, 0, 0, 0));
    assertThat(sticky.total().leaks()).containsOnlyKeys(LeakCause.STUCK_COUNT);
    assertThat(sticky.costs().headerBits()).isEqualTo(2);
  }

  @Test
  void backupTraceUnsticksACount() {
    CollectorResult result =
        Script.of("new a T; hold a; hold a; drop a; drop a; collect; drop a; new b T")
            .bits(2)
            .run("backup-trace");
    // Each trace marks and sweeps the root and one more. The last drop frees a at once.
    assertThat(result.work()).isEqualTo(work(2, 1, 2, 4 + 4));
    assertThat(result.names().reclaimed()).containsExactly("a");
    assertThat(result.costs().longestDelay()).isZero();
  }

  @Test
  void partialLeavesTheRestOfTheHeapAlone() {
    Script script = Script.of("new y T; new z T;" + CUT_LOOSE.text());
    assertThat(script.run("backup-trace").work()).isEqualTo(work(3, 3, 1, 3 + 5));
    assertThat(script.run("partial").work()).isEqualTo(work(3, 3, 1, 2 + 2));
  }

  @Test
  void groupsCountOnlyReferencesFromOutside() {
    assertThat(CUT_LOOSE.run("groups").work()).isEqualTo(work(1, 3, 0, 0));
    assertThat(CUT_LOOSE.run("groups").names().reclaimed()).containsExactly("a", "b");
    assertThat(Script.of(RING + "drop b; set a x null").run("groups").names().leaked())
        .containsExactly("b");
  }

  @Test
  void rulesDecideWhichClassesShareAGroup() {
    Script ring = Script.of("new a p.A; new b q.B; set a x b; set b x a; drop a; drop b");
    Script joined = new Script(ring.text(), ring.settings().withGroups(List.of("p.A+q.*")));
    assertThat(ring.run("groups").names().leaked()).containsExactly("a", "b");
    assertThat(joined.run("groups").names().reclaimed()).containsExactly("a", "b");
  }

  @Test
  void closingEdgeFreesARegularCycleWithNoScan() {
    assertThat(CUT_LOOSE.run("closing-edge").work()).isEqualTo(work(3, 3, 0, 0));
    assertThat(CUT_LOOSE.run("closing-edge").names().reclaimed()).containsExactly("a", "b");
  }

  @Test
  void closingEdgeLeaksACycleThatBreaksEitherRule() {
    String secondEntry = RING + "set root r b; set root r null; drop a; drop b";
    String closedLate = "new a T; new b T; set b x a; drop a; set a x b; drop b";
    for (String text : List.of(secondEntry, closedLate)) {
      assertThat(Script.of(text).run("closing-edge").names().leaked()).containsExactly("a", "b");
    }
  }

  @Test
  void weakPointerScansOnlyWhenTheLastStrongPointerGoes() {
    assertThat(CUT_LOOSE.run("weak-pointer").work()).isEqualTo(work(3, 3, 1, 4));
    // Here a is left with the weak pointer from b, which a local keeps, so nothing dies.
    CollectorResult survives = Script.of(RING + "drop a").run("weak-pointer");
    assertThat(survives.work()).isEqualTo(work(2, 1, 1, 2));
    assertThat(survives.names().reclaimed()).isEmpty();
  }

  @Test
  void countWidthsTellHowManyBitsACountNeeds() {
    Script script = Script.of("new a T; new b T; new c T; hold b;" + "hold c;".repeat(7));
    assertThat(script.run("rc").costs().countWidths()).containsExactly(1L, 1L, 0L, 1L);
    assertThat(script.run("rc").costs().headerBits()).isEqualTo(4);
  }
}
