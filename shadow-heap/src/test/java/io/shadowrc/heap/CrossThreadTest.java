package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every figure is a count by hand. */
class CrossThreadTest {
  private static final Settings ALL =
      Settings.defaults()
          .withCollectors(Settings.allCollectors())
          .withScans(Settings.Scans.EXACT)
          .withThreads(true);

  private static final String RING =
      "new a Node;new b Node;set a next b;set b next a;set root ring a;drop a;drop b;";

  @TempDir Path directory;

  @Test
  void aThousandStoresOfAnothersObjectCrossUnlessItIsPermanent() throws Exception {
    StringBuilder lines = new StringBuilder("new config Config permanent;thread worker;");
    for (int user = 0; user < 1000; user++) {
      lines.append("new u%1$d User;set u%1$d config config;".formatted(user));
    }

    Result result = play(lines.toString());

    assertThat(crossing(result, "rc").updates()).isEqualTo(1000);
    assertThat(result.collector("rc").classes().get("Config").crossThreadUpdates()).isEqualTo(1000);
    assertThat(crossing(result, "permanent").updates()).isZero();
  }

  @Test
  void aCascadeBelongsToTheThreadThatStartsIt() throws Exception {
    Result result =
        play(
            "thread worker;new own Mine;thread main;new a Node;new b Node;set a next b;drop b;"
                + "thread worker;set b next own;drop own;drop a");

    // The worker's drop lowers a, b and its own cell.
    assertThat(crossing(result, "rc").updates()).isEqualTo(2);
    assertThat(result.collector("rc").classes().get("Mine").crossThreadUpdates()).isZero();
  }

  @Test
  void aScanPaysItsVisitsToAnothersCells() throws Exception {
    Result result = play(RING + "thread worker;set root ring null");

    // Mark_red and Collect each visit both cells.
    assertThat(crossing(result, "jump-stack")).isEqualTo(new CrossThreadWork(1, 4, 0));
  }

  @Test
  void withOneThreadNothingCrossesInAnyCollector() throws Exception {
    for (CollectorResult each : play("thread main;" + RING + "set root ring null").collectors()) {
      assertThat(each.work().crossThread()).as(each.name()).isEqualTo(new CrossThreadWork(0, 0, 0));
    }
  }

  @Test
  void whereOneThreadOnlyAllocatesAllWorkCrossesInEveryCollector() throws Exception {
    String lines =
        "new a Node;new b Node;new c Other;thread worker;set a next b;set b next a;set b side c;"
            + "hold a;drop a;drop a;drop c;collect;drop b;collect";

    for (CollectorResult each : play(lines).collectors()) {
      long updates = each.work().increments() + each.work().decrements();
      assertThat(each.work().crossThread())
          .as(each.name())
          .isEqualTo(new CrossThreadWork(updates, each.work().visits(), 0));
    }
  }

  @Test
  void anInferredHoldDoesNotCrossButItsCascadeDoes() {
    Epoch epoch = nodes();
    epoch.thread(1);
    epoch.allocate(1, 0, 0, 0);
    epoch.allocate(2, 0, 0, 0);
    epoch.thread(2);
    epoch.store(1, 0, 2, 0);
    epoch.markDead(1);
    epoch.markDead(2);

    // The store raises the second cell, and freeing the first lowers it.
    assertThat(crossing(play(epoch), "rc").updates()).isEqualTo(2);
  }

  @Test
  void aCellOlderThanAnyThreadGoesToTheFirstThatNamesIt() {
    Epoch epoch = nodes();
    epoch.allocate(1, 0, 0, 0);
    for (int thread = 1; thread <= 3; thread++) {
      epoch.thread(thread);
      epoch.allocate(1 + thread, 0, 0, 0);
      epoch.store(1 + thread, 0, 1, 0);
    }

    assertThat(crossing(play(epoch), "rc").updates()).isEqualTo(2);
  }

  @Test
  void whatOnlyALocalHeldAtTheEndOfAnEpochIsFreedByItsOwner() {
    Epoch first = nodes();
    first.thread(1);
    first.allocate(1, 0, 0, 0);
    first.allocate(2, 0, 0, 0);
    first.store(1, 0, 2, 0);
    first.thread(2);
    Epoch second = new Epoch(Epoch.Holds.INFERRED);
    second.markDead(1);
    second.markDead(2);

    Result result = play(first, second);

    assertThat(result.collector("rc").total().reclaimed().objects()).isEqualTo(2);
    assertThat(crossing(result, "rc").updates()).isZero();
  }

  private static Epoch nodes() {
    Epoch epoch = new Epoch(Epoch.Holds.INFERRED);
    epoch.declare(CellType.instance("Node", List.of(new Field("Node", "next")), 16));
    return epoch;
  }

  private Result play(String lines) throws Exception {
    return play(Scenario.read(Files.writeString(directory.resolve("s"), lines.replace(';', '\n'))));
  }

  private static Result play(Epoch... epochs) {
    ShadowHeap heap = new ShadowHeap(ALL);
    List.of(epochs).forEach(heap::accept);
    return heap.finish();
  }

  private static CrossThreadWork crossing(Result result, String collector) {
    return result.collector(collector).work().crossThread();
  }
}
