package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Epoch.Holds;
import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.oracle.ClosedForms;
import io.shadowrc.heap.oracle.Program;
import io.shadowrc.heap.oracle.Recording;
import io.shadowrc.heap.oracle.Shape;
import io.shadowrc.heap.oracle.Tenure;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.LeakCause;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Result;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Every collector against the oracle. A cell that is freed twice makes the heap throw. */
@PropertyDefaults(tries = 600, shrinking = ShrinkingMode.OFF)
class CollectorPropertiesTest {
  @Property(seed = "1")
  void exactScansMeetTheClosedForms(@ForAll long seed, @ForAll Holds holds) {
    Program program = new Program(seed);
    Settings exact = anySettings(seed).withScans(Settings.Scans.EXACT);

    check(
        new ClosedForms(program, exact, holds),
        run(new ShadowHeap(exact), Recording.of(program, holds, seed)));
  }

  @Property(seed = "2")
  void sampledScansHaveTheSameOutcomes(@ForAll long seed, @ForAll Holds holds) {
    Program program = new Program(seed);
    List<Epoch> epochs = Recording.of(program, holds, seed);
    Settings settings = anySettings(seed);

    Result exact = run(new ShadowHeap(settings.withScans(Settings.Scans.EXACT)), epochs);
    Result sampled = run(new ShadowHeap(settings, sampler(seed, 20)), epochs);

    check(new ClosedForms(program, settings, holds), sampled);
    for (CollectorResult collector : exact.collectors()) {
      assertThat(sampled.collector(collector.name()).origins())
          .as(collector.name())
          .isEqualTo(collector.origins());
      assertThat(sampled.collector(collector.name()).costs())
          .as(collector.name())
          .usingRecursiveComparison()
          .comparingOnlyFields("peakUnreclaimedBytes", "meanDelay", "longestDelay", "countWidths")
          .isEqualTo(collector.costs());
    }
  }

  /** Within the budget every scan is picked, and those below live cells are measured by a walk. */
  @Property(seed = "15", tries = 300)
  void aScanThatIsOnlyMeasuredHasTheFiguresOfARealOne(@ForAll long seed, @ForAll Holds holds) {
    List<Epoch> epochs = Recording.of(new Program(seed), holds, seed);
    Settings settings = anySettings(seed);

    assertThat(run(new ShadowHeap(settings), epochs).collectors())
        .isEqualTo(
            run(new ShadowHeap(settings.withScans(Settings.Scans.EXACT)), epochs).collectors());
  }

  /** A helper that runs at once is as far ahead of the collectors as one can be. */
  @Property(seed = "13", tries = 150)
  void aHelperChangesNoResult(@ForAll long seed, @ForAll Holds holds, @ForAll boolean runsAtOnce) {
    List<Epoch> epochs = Recording.of(new Program(seed), holds, seed);
    Settings settings = anySettings(seed).withCollectors(Settings.defaults().collectors());
    ShadowHeap helped = new ShadowHeap(settings);

    for (Epoch epoch : epochs) {
      helped.accept(epoch, runsAtOnce ? Runnable::run : ForkJoinPool.commonPool());
    }

    assertThat(helped.finish()).isEqualTo(run(new ShadowHeap(settings), epochs));
  }

  /** Alone, a collector's dead cells are forgotten and reused as soon as it is done with them. */
  @Property(seed = "3", tries = 300)
  void eachCollectorMeetsItsClosedFormAlone(@ForAll long seed, @ForAll Holds holds) {
    Program program = new Program(seed);
    List<Epoch> epochs = Recording.of(program, holds, seed);

    for (String name : Settings.allCollectors()) {
      Settings alone = anySettings(seed).withCollectors(List.of(name));
      check(
          new ClosedForms(program, alone, holds),
          run(new ShadowHeap(alone, sampler(seed, 2000)), epochs));
    }
  }

  @Property(seed = "4", tries = 500)
  void cellsAreTenuredByTheRule(@ForAll long seed) {
    Program program = new Program(seed);
    Settings settings = anySettings(seed).withCapacity(Settings.UNLIMITED);

    Result result =
        run(
            new ShadowHeap(settings, sampler(seed, 200)),
            Recording.of(program, Holds.STATED, seed));

    for (CollectorResult collector : result.collectors()) {
      Set<Integer> expected =
          collector.name().startsWith("tenured")
              ? Tenure.in(program, settings, collector.name().endsWith("grey"))
              : Set.of();
      assertThat(objects(collector, Outcome::tenured)).as(collector.name()).isEqualTo(expected);
    }
  }

  private static ScanSampler sampler(long seed, int mostBudget) {
    return new ScanSampler(Math.floorMod(seed, mostBudget), seed);
  }

  private static Settings anySettings(long seed) {
    Random random = new Random(~seed);
    return Settings.defaults()
        .withCollectors(Settings.allCollectors())
        .withThreshold(1 + random.nextInt(4))
        .withTenureAge(random.nextBoolean() ? Settings.UNLIMITED : 1 + random.nextInt(10))
        .withBits(1 + random.nextInt(3))
        .withGroups(random.nextBoolean() ? List.of() : List.of("a.Link+b.*", "c.Box"))
        .withCapacity(random.nextInt(12));
  }

  private static Result run(ShadowHeap heap, List<Epoch> epochs) {
    epochs.forEach(heap::accept);
    return heap.finish();
  }

  private static void check(ClosedForms forms, Result result) {
    Program program = forms.program();
    Set<Integer> dead = program.end().dead();
    dead.removeIf(object -> program.end().shape(object) == Shape.STATICS);
    assertThat(result.jvm().dead().objects()).isEqualTo(dead.size());
    for (CollectorResult collector : result.collectors()) {
      Map<Integer, LeakCause> leaks =
          forms.leaks(collector.name(), objects(collector, Outcome::tenured), causes(collector));
      Set<Integer> reclaimed = new TreeSet<>(dead);
      reclaimed.removeAll(leaks.keySet());

      assertThat(collector.freedWhileLive()).as(collector.name()).isEqualTo(Amount.NONE);
      assertThat(collector.awaiting()).as(collector.name()).isEqualTo(Amount.NONE);
      assertThat(causes(collector)).as(collector.name()).isEqualTo(leaks);
      assertThat(objects(collector, Outcome::reclaimed)).as(collector.name()).isEqualTo(reclaimed);
    }
  }

  private static Set<Integer> objects(CollectorResult collector, Function<Outcome, Amount> part) {
    Set<Integer> objects = new TreeSet<>();
    collector
        .origins()
        .forEach(
            (origin, outcome) -> {
              if (part.apply(outcome).objects() > 0) {
                objects.add(origin.site().line());
              }
            });
    return objects;
  }

  private static Map<Integer, LeakCause> causes(CollectorResult collector) {
    Map<Integer, LeakCause> causes = new TreeMap<>();
    collector
        .origins()
        .forEach(
            (origin, outcome) ->
                outcome.leaks().keySet().forEach(cause -> causes.put(origin.site().line(), cause)));
    return causes;
  }
}
