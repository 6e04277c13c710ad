package io.shadowrc.heap.internal.explain;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.HeapState;
import io.shadowrc.heap.internal.collect.Replay;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.graph.Symbols;
import io.shadowrc.heap.internal.timeline.Timeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Plays a scenario to one collector, with every scan in full, and records its steps. */
public final class Explainer {
  private static final int MOST_OBJECTS = 100;

  private Explainer() {}

  public static Explanation explain(
      Epoch scenario, String name, long capacity, Function<Context, Collector> factory) {
    if (scenario.holds() != Epoch.Holds.STATED || scenario.names().size() > MOST_OBJECTS) {
      throw new IllegalArgumentException(
          "only a scenario of up to " + MOST_OBJECTS + " objects can be explained");
    }
    Symbols symbols = new Symbols();
    Graph graph = new Graph(symbols);
    Timeline timeline = new Timeline(symbols, graph);
    HeapState heap = new HeapState(graph, timeline);
    heap.explain();
    timeline.apply(scenario);
    Map<Integer, String> names = new HashMap<>();
    scenario.names().forEach((id, word) -> names.put(timeline.cellOf(id), word));
    timeline.conclude(scenario);

    CollectorRun subject = new CollectorRun(name, heap, capacity, factory);
    StepRecorder recorder = new StepRecorder(subject, names);
    CollectorRun statements =
        new CollectorRun(
            "statements", heap, capacity, context -> new StatementRecorder(graph, recorder));
    Replay replay =
        new Replay(
            heap,
            List.of(statements, subject),
            List.of(statements.collector(), subject.collector()));
    replay.play(timeline.heldAtStart(), timeline.operations());
    replay.finish();
    return recorder.finish();
  }
}
