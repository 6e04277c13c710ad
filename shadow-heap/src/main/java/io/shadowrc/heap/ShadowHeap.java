package io.shadowrc.heap;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.collect.Replay;
import io.shadowrc.heap.internal.collect.paper.FanOut;
import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.explain.Explainer;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.graph.Symbols;
import io.shadowrc.heap.internal.naming.Labels;
import io.shadowrc.heap.internal.outcomes.History;
import io.shadowrc.heap.internal.outcomes.OutcomeCounter;
import io.shadowrc.heap.internal.ownership.Ownership;
import io.shadowrc.heap.internal.patterns.Profiler;
import io.shadowrc.heap.internal.suppress.SuppressionRules;
import io.shadowrc.heap.internal.timeline.Timeline;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Moment;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;

/**
 * A reference-counted heap on which several collectors run side by side. Give it epochs, then ask
 * for the result. It is for one thread at a time.
 */
public final class ShadowHeap {
  private static final String WEAK_FIELDS = "weak-fields";
  private static final Executor NO_HELPER = task -> {};

  private final Symbols symbols = new Symbols();
  private final Graph graph = new Graph(symbols);

  /** The profiler's, which plays each epoch while the collectors do. */
  private final Graph mirror = graph.newMirror();

  private final Timeline timeline = new Timeline(symbols, graph);
  private final HeapState state;
  private final History history = new History();
  private final int named;
  private final PolicyComparison comparison;
  private final Replay replay;
  private final OutcomeCounter outcomes;
  private final boolean hasTrial;
  private final Ownership ownership;
  private final Profiler profiler;
  private long elapsedMillis;

  public ShadowHeap(Settings settings) {
    this(
        settings,
        new ScanSampler(
            settings.scans() == Settings.Scans.EXACT ? ScanSampler.EVERY_SCAN : ScanSampler.BUDGET,
            ScanSampler.SEED));
  }

  /** Lets tests spend the budget of full scans on a small heap, and draw other samples. */
  ShadowHeap(Settings settings, ScanSampler sampler) {
    this.state = new HeapState(graph, timeline, sampler);
    if (settings.threads()) {
      state.countThreads();
    }
    BiFunction<String, Settings, CollectorRun> factory =
        (name, own) ->
            new CollectorRun(name, state, own.capacity(), context -> own.create(name, context));
    List<CollectorRun> runs =
        settings.collectors().stream().map(name -> factory.apply(name, settings)).toList();
    this.named = runs.size();
    this.comparison = new PolicyComparison(settings, runs, factory);
    List<Collector> collectors = comparison.runs().stream().map(CollectorRun::collector).toList();
    this.replay =
        new Replay(
            state,
            comparison.runs(),
            sampler.runsEveryScan() ? collectors : FanOut.of(state, collectors));
    this.outcomes = new OutcomeCounter(symbols, graph, timeline.deaths(), comparison.runs());
    Labels labels = new Labels(symbols);
    Ledger ofWeakFields =
        runs.stream()
            .filter(run -> run.name().equals(WEAK_FIELDS))
            .map(CollectorRun::ledger)
            .findFirst()
            .orElse(null);
    this.hasTrial = ofWeakFields != null;
    this.ownership = new Ownership(mirror, timeline, labels, ofWeakFields, settings.weak());
    this.profiler =
        new Profiler(
            symbols,
            mirror,
            timeline,
            runs,
            SuppressionRules.of(settings.suppressions()),
            labels,
            ownership);
  }

  /**
   * Runs every collector through an epoch, which the caller may then clear and reuse.
   *
   * @throws IllegalArgumentException if the epoch contradicts itself or the earlier ones; the heap
   *     is of no further use
   */
  public void accept(Epoch epoch) {
    accept(epoch, NO_HELPER);
  }

  /**
   * As {@link #accept(Epoch)}, with the same result, but offers {@code helper} about half of the
   * work. The calling thread does whatever the helper has not begun.
   */
  public void accept(Epoch epoch, Executor helper) {
    timeline.apply(epoch);
    epoch.names().forEach((id, name) -> outcomes.name(timeline.cellOf(id), name));
    if (!epoch.names().isEmpty()) {
      state.noteNames();
    }
    timeline.conclude(epoch, () -> graph.copyTo(mirror));
    // A trial of weak fields writes in the ledger of their collector, so it has to follow that.
    SideTask patterns = new SideTask(profiler::classifyRecentDeaths, hasTrial ? NO_HELPER : helper);
    try {
      replay.play(timeline.heldAtStart(), timeline.operations());
      outcomes.countRecentDeaths();
      comparison.sampleRecentDeaths(timeline.deaths().recent());
    } finally {
      patterns.finish();
    }
    outcomes.forgetTheSettled(profiler::forget);
    elapsedMillis = epoch.elapsedMillis();
    history.add(moment());
  }

  /**
   * Each step that one collector takes in a scenario.
   *
   * @throws IllegalArgumentException if there are too many objects or steps to follow
   */
  public static Explanation explain(Epoch scenario, String collector, Settings settings) {
    return Explainer.explain(
        scenario, collector, settings.capacity(), context -> settings.create(collector, context));
  }

  /** The result so far. Dead objects may still await a collector that puts work off. */
  public Result snapshot() {
    return result(false);
  }

  /** Has each collector finish its work, so that every dead object is reclaimed or leaked. */
  public Result finish() {
    replay.finish();
    outcomes.forgetTheSettled(profiler::forget);
    history.amend(moment());
    return result(true);
  }

  /** How many objects this heap holds, with the dead that some collector has yet to settle. */
  public int cellCount() {
    return graph.cellCount();
  }

  /** About how many bytes of memory this heap holds. */
  public long footprint() {
    return graph.footprint()
        + mirror.footprintOfSlots()
        + timeline.footprint()
        + replay.footprint()
        + outcomes.footprint()
        + comparison.footprint()
        + profiler.footprint();
  }

  private Result result(boolean isTheEnd) {
    graph.copyTo(mirror);
    Profiler.Patterns patterns = profiler.patterns(isTheEnd);
    Map<Origin, Population> origins = outcomes.populations();
    Population jvm = origins.values().stream().reduce(Population.NONE, Population::plus);
    List<CollectorResult> collectors =
        outcomes.collectors(name -> name.equals(WEAK_FIELDS) ? ownership.trialOutcome() : null);
    return new Result(
        jvm,
        origins,
        collectors.subList(0, named),
        patterns.dead(),
        patterns.live(),
        timeline.fidelity(),
        history.epochs(),
        history.moments(),
        comparison.policies(collectors, origins),
        profiler.leakStacks());
  }

  private Moment moment() {
    Moment all = outcomes.moment(elapsedMillis);
    return new Moment(
        elapsedMillis, all.jvm(), all.leaked().subList(0, named), all.tenured().subList(0, named));
  }
}
