package io.shadowrc.heap;

import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.paper.CandidateFinder;
import io.shadowrc.heap.internal.collect.paper.Permanent;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Policies;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Sweep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures what other policies would do: which classes are worth declaring permanent, and how
 * {@code tenured} fares at each threshold of a sweep. The sweep adds runs to those that the user
 * named.
 */
final class PolicyComparison {
  private static final String UNTENURED = "permanent";

  private final List<Integer> thresholds;
  private final List<CollectorRun> runs;
  private final int untenured;
  private final @Nullable CandidateFinder candidateFinder;

  PolicyComparison(
      Settings settings,
      List<CollectorRun> named,
      BiFunction<String, Settings, CollectorRun> factory) {
    thresholds = settings.sweep();
    runs = new ArrayList<>(named);
    if (!thresholds.isEmpty() && !settings.collectors().contains(UNTENURED)) {
      runs.add(factory.apply(UNTENURED, settings));
    }
    for (int threshold : thresholds) {
      runs.add(factory.apply("tenured", settings.withThreshold(threshold)));
    }
    untenured = runs.stream().map(CollectorRun::name).toList().indexOf(UNTENURED);
    candidateFinder =
        untenured < 0 ? null : new CandidateFinder((Permanent) runs.get(untenured).collector());
  }

  /** The runs that the user named, then those of the sweep. */
  List<CollectorRun> runs() {
    return runs;
  }

  void sampleRecentDeaths(IntList dead) {
    if (candidateFinder != null) {
      candidateFinder.sampleRecentDeaths(dead);
    }
  }

  /** {@code results} has one for each of {@link #runs()}. */
  Policies policies(List<CollectorResult> results, Map<Origin, Population> origins) {
    if (candidateFinder == null) {
      return Policies.NONE;
    }
    Map<String, Population> classes = new HashMap<>();
    origins.forEach((origin, part) -> classes.merge(origin.className(), part, Population::plus));
    long deadBytes = origins.values().stream().mapToLong(each -> each.dead().bytes()).sum();
    CollectorResult baseline = results.get(untenured);
    List<Sweep.Trial> trials = new ArrayList<>();
    for (int index = 0; index < thresholds.size(); index++) {
      int run = runs.size() - thresholds.size() + index;
      CollectorResult trial = results.get(run);
      Outcome total = trial.total();
      trials.add(
          new Sweep.Trial(
              thresholds.get(index),
              total.tenured(),
              total.leaked().minus(baseline.total().leaked()),
              trial.work(),
              runs.get(run).work(runs.get(untenured)).programOrAll().saving()));
    }
    return new Policies(
        candidateFinder.candidates(baseline, classes),
        trials.isEmpty() ? null : new Sweep(baseline.work(), deadBytes, List.copyOf(trials)));
  }

  long footprint() {
    return candidateFinder == null ? 0 : candidateFinder.footprint();
  }
}
