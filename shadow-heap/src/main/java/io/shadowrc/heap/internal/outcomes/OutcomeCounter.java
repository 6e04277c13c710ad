package io.shadowrc.heap.internal.outcomes;

import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.OriginTotals;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.graph.Symbols;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.internal.timeline.Deaths;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Moment;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.TrialOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts each dead cell, and forgets it once every collector is done with it. That is why memory
 * follows the live heap. The counts that a leaked cell holds on others simply stay.
 */
public final class OutcomeCounter {
  private final Symbols symbols;
  private final Graph graph;
  private final Deaths deaths;
  private final Unreclaimed[] byCollector;
  private final List<DeadAnchors> anchors = new ArrayList<>();
  private final NamedOutcomes names;
  private final @Nullable CollectorRun baseline;
  private final OriginTotals dead = new OriginTotals();
  private final IntList unsettled = new IntList();

  public OutcomeCounter(Symbols symbols, Graph graph, Deaths deaths, List<CollectorRun> runs) {
    this.symbols = symbols;
    this.graph = graph;
    this.deaths = deaths;
    anchors.add(new DeadAnchors(graph, deaths, graph::isPermanent));
    this.byCollector = runs.stream().map(this::track).toArray(Unreclaimed[]::new);
    this.names = new NamedOutcomes(runs);
    this.baseline =
        runs.stream().filter(run -> run.name().equals(Saving.BASELINE)).findFirst().orElse(null);
  }

  public void name(int cell, String name) {
    names.name(cell, name);
  }

  public void countRecentDeaths() {
    anchors.forEach(DeadAnchors::followRecentDeaths);
    IntList recent = deaths.recent();
    unsettled.reserve((long) unsettled.size() + recent.size());
    for (int index = 0; index < recent.size(); index++) {
      int cell = recent.get(index);
      count(cell, dead);
      unsettled.add(cell);
    }
  }

  /** Forgets the dead cells that every collector has either freed or leaked. */
  public void forgetTheSettled(IntConsumer beforeForgetting) {
    int kept = 0;
    for (int index = 0; index < unsettled.size(); index++) {
      int cell = unsettled.get(index);
      if (settle(cell)) {
        beforeForgetting.accept(cell);
        names.forget(cell);
        for (int each = 0; each < anchors.size(); each++) {
          anchors.get(each).forget(cell);
        }
        for (Unreclaimed unreclaimed : byCollector) {
          unreclaimed.forget(cell);
        }
        deaths.forget(cell);
        graph.forget(cell);
      } else {
        unsettled.set(kept++, cell);
      }
    }
    unsettled.truncate(kept);
    graph.compact();
  }

  public Moment moment(long elapsedMillis) {
    Amount deadTotal = dead.total();
    return new Moment(
        elapsedMillis,
        new Population(live().total().plus(deadTotal), deadTotal),
        Arrays.stream(byCollector).map(Unreclaimed::leaked).toList(),
        Arrays.stream(byCollector).map(each -> each.run().ledger().tenured().total()).toList());
  }

  public Map<Origin, Population> populations() {
    OriginTotals live = live();
    Map<Origin, Population> populations = new LinkedHashMap<>();
    for (int origin = 0; origin < symbols.originCount(); origin++) {
      Amount tracked = live.of(origin).plus(dead.of(origin));
      if (tracked.objects() > 0) {
        populations.merge(
            symbols.describe(origin), new Population(tracked, dead.of(origin)), Population::plus);
      }
    }
    return Collections.unmodifiableMap(populations);
  }

  public List<CollectorResult> collectors(Function<String, @Nullable TrialOutcome> trials) {
    long objects = live().total().plus(dead.total()).objects();
    return Arrays.stream(byCollector)
        .map(unreclaimed -> resultOf(unreclaimed, objects, trials.apply(unreclaimed.run().name())))
        .toList();
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return unsettled.footprint();
  }

  private Unreclaimed track(CollectorRun run) {
    IntPredicate own = run.collector().anchors();
    if (own != null) {
      anchors.add(new DeadAnchors(graph, deaths, own));
    }
    return new Unreclaimed(graph, run, anchors.get(own == null ? 0 : anchors.size() - 1));
  }

  private boolean settle(int cell) {
    boolean settled = true;
    for (Unreclaimed unreclaimed : byCollector) {
      settled &= unreclaimed.settle(cell);
    }
    return settled;
  }

  private OriginTotals live() {
    OriginTotals live = new OriginTotals();
    for (int index = 0; index < graph.cellCount(); index++) {
      if (deaths.survives(graph.cellAt(index))) {
        count(graph.cellAt(index), live);
      }
    }
    return live;
  }

  private void count(int cell, OriginTotals totals) {
    if (!graph.isRoot(cell)) {
      totals.add(graph.origin(cell), graph.bytes(cell));
    }
  }

  private Map<Origin, Amount> byOrigin(OriginTotals totals) {
    Map<Origin, Amount> amounts = new LinkedHashMap<>();
    for (int origin = 0; origin < symbols.originCount(); origin++) {
      if (totals.of(origin).objects() > 0) {
        amounts.merge(symbols.describe(origin), totals.of(origin), Amount::plus);
      }
    }
    return Collections.unmodifiableMap(amounts);
  }

  private CollectorResult resultOf(
      Unreclaimed unreclaimed, long objects, @Nullable TrialOutcome trial) {
    OriginTotals awaiting = unreclaimed.awaiting(unsettled);
    Map<Origin, Outcome> origins = new LinkedHashMap<>();
    Outcome total = Outcome.NONE;
    for (int origin = 0; origin < symbols.originCount(); origin++) {
      Outcome outcome = unreclaimed.outcome(origin, dead.of(origin).minus(awaiting.of(origin)));
      if (!outcome.equals(Outcome.NONE)) {
        origins.merge(symbols.describe(origin), outcome, Outcome::plus);
        total = total.plus(outcome);
      }
    }
    CollectorRun run = unreclaimed.run();
    return new CollectorResult(
        run.name(),
        total,
        Collections.unmodifiableMap(origins),
        awaiting.total(),
        byOrigin(run.ledger().freedWhileLive()),
        run.work(baseline),
        run.costs(objects, total.reclaimed().objects()),
        run.collector().capacity(),
        names.namesOf(run),
        trial);
  }
}
