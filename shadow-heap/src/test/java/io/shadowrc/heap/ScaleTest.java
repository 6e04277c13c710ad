package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.oracle.Shape;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shapes on which recursion would overflow, and anything quadratic would never end. */
class ScaleTest {
  private static final int MANY = 200_000;
  private static final Settings ALL = Settings.defaults().withCollectors(Settings.allCollectors());

  private final Epoch epoch = new Epoch(Epoch.Holds.INFERRED);

  ScaleTest() {
    Documents.declareShapes(epoch);
  }

  @Test
  void aListOfTenMillion() {
    int length = 10_000_000;
    ShadowHeap heap =
        new ShadowHeap(Settings.defaults().withCollectors(List.of("rc", "jump-stack")));
    for (int id = 1; id <= length; id++) {
      allocate(id, Shape.LINK, 0);
      epoch.store(id, 0, id - 1, 0);
      if (id % 2_500_000 == 0) {
        heap.accept(epoch);
        epoch.clear();
      }
    }
    for (CollectorResult collector : killAll(heap, length).collectors()) {
      assertThat(collector.total().reclaimed().objects()).isEqualTo(length);
    }
  }

  @Test
  void aListThatGrowsAtItsHead() {
    for (int id = 1; id <= MANY; id++) {
      allocate(id, Shape.LINK, 0);
      epoch.store(id, 0, id - 1, 0);
    }
    assertThat(leakers(killAll(new ShadowHeap(ALL), MANY))).isEmpty();
  }

  @Test
  void anArrayOfPointersIntoOneCycle() {
    int array = MANY + 1;
    allocate(array, Shape.ARRAY, MANY);
    for (int id = 1; id <= MANY; id++) {
      allocate(id, Shape.LINK, 0);
      epoch.store(id, 0, id - 1, 0);
    }
    epoch.store(1, 0, MANY, 0);
    for (int id = 1; id <= MANY; id++) {
      epoch.store(array, id - 1, id, 0);
    }
    assertThat(leakers(killAll(new ShadowHeap(ALL), array)))
        .containsExactly("rc", "deferred", "coalesced", "sticky", "closing-edge", "weak-fields");
  }

  @Test
  void aHubWithManyReferrers() {
    int hub = MANY + 1;
    allocate(hub, Shape.ARRAY, MANY);
    for (int id = 1; id <= MANY; id++) {
      allocate(id, Shape.LINK, 0);
      epoch.store(id, 0, hub, 0);
      epoch.store(hub, id - 1, id, 0);
    }
    assertThat(leakers(killAll(new ShadowHeap(ALL), hub)))
        .containsExactly("rc", "tenured", "deferred", "coalesced", "sticky", "weak-fields");
  }

  @Test
  void memoryStaysFlatWhileCollectorsLeak() {
    ShadowHeap heap = new ShadowHeap(ALL.withCapacity(2000));
    Documents program = new Documents(1, 20, 40);
    program.feed(heap, 40, 30);
    long early = heap.footprint();
    program.feed(heap, 360, 30);

    // Ten times the run; one step of an array's growth is half as much again.
    assertThat(heap.footprint()).isLessThan(early * 3 / 2);
    Result result = heap.finish();
    for (String leaker : List.of("rc", "deferred", "groups")) {
      assertThat(result.collector(leaker).total().leaked().objects())
          .isGreaterThan(result.jvm().dead().objects() / 4);
    }
  }

  @Test
  void deadMembersOfManyGroupsAreFreedWithTheLastThatKeepsThem() {
    ShadowHeap heap = new ShadowHeap(ALL.withCollectors(List.of("groups")));
    int groups = 30;
    int leaf = 2 * groups + 1;
    allocate(leaf, Shape.LEAF, 0);
    epoch.markDead(leaf);
    for (int owner = 1; owner <= groups; owner++) {
      allocate(owner, Shape.LINK, 0);
      allocate(groups + owner, Shape.PAIR, 0);
      epoch.store(groups + owner, 0, owner, 0);
      epoch.store(groups + owner, 1, leaf, 0);
      epoch.markDead(groups + owner);
    }
    for (int gone = 0; gone < groups; gone++) {
      heap.accept(epoch);
      epoch.clear();
      assertThat(heap.snapshot().collector("groups").total().leaked().objects())
          .isEqualTo(groups - gone + 1);
      epoch.markDead(gone + 1);
    }
    heap.accept(epoch);
    assertThat(heap.finish().collector("groups").total().reclaimed().objects()).isEqualTo(leaf);
  }

  private void allocate(int id, Shape shape, int length) {
    epoch.allocate(id, shape.id(), length, 0);
  }

  private Result killAll(ShadowHeap heap, int objects) {
    heap.accept(epoch);
    epoch.clear();
    for (int id = 1; id <= objects; id++) {
      epoch.markDead(id);
    }
    heap.accept(epoch);
    return heap.finish();
  }

  private static List<String> leakers(Result result) {
    assertThat(result.collectors()).allMatch(each -> each.freedWhileLive().equals(Amount.NONE));
    return result.collectors().stream()
        .filter(each -> !each.total().reclaimed().equals(result.jvm().dead()))
        .map(CollectorResult::name)
        .toList();
  }
}
