package io.shadowrc.heap.internal.collect.paper;

import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.PermanentCandidate;
import io.shadowrc.heap.result.Population;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds the classes worth declaring permanent, by watching the {@code permanent} collector. Such a
 * class spares a scan the cells that it reaches only through that class, and leaks all below its
 * dead objects. Both are measured on samples, for many classes at once: each has one mark in a
 * {@link MarkPropagation}.
 */
public final class CandidateFinder {
  private static final int CANDIDATES = 5;
  private static final int FEW = 3;

  /** The last mark says only that a cell was reached. */
  private static final int MARKS = Integer.SIZE - 1;

  // Once so many cells have been studied, samples grow ever rarer, and each stands for more.
  private static final long SCANNED_BUDGET = 100_000;
  private static final long DEAD_BUDGET = 300_000;
  private static final long LONGEST_STRIDE = 32;

  /** What is known of one class. */
  private static final class Candidate {
    final String name;
    int mark;
    double cellsSpared;
    long bytesBelow;
    long bytesStudied;

    Candidate(String name) {
      this.name = name;
    }
  }

  private final Permanent collector;
  private final Graph graph;
  private final MarkPropagation propagation;
  private final Map<String, Candidate> byName = new HashMap<>();
  private final List<Candidate> byOrigin = new ArrayList<>();
  private final List<Candidate> marked = new ArrayList<>();
  // Seeded, so that the same events give the same figures.
  private final SplittableRandom random = new SplittableRandom(2007);
  private double cellsScanned;
  private long scannedStudied;
  private long deadStudied;

  public CandidateFinder(Permanent collector) {
    this.collector = collector;
    this.graph = collector.heap.graph();
    this.propagation = new MarkPropagation(graph);
    collector.beforeFullScan = this::sampleScan;
  }

  /** To be called once an epoch has been played, while its dead are still in the graph. */
  public void sampleRecentDeaths(IntList dead) {
    long stride = strideAfter(deadStudied, DEAD_BUDGET);
    if (random.nextLong(stride) == 0) {
      deadStudied += dead.size();
      studyDeaths(dead, stride);
    }
  }

  /** {@code result} is that of the collector. A class whose objects mostly die is no candidate. */
  public List<PermanentCandidate> candidates(CollectorResult result, Map<String, Population> jvm) {
    Map<String, Outcome> classes = result.classes();
    return ranked()
        .filter(each -> !mostlyDies(jvm.getOrDefault(each.name, Population.NONE)))
        .limit(CANDIDATES)
        .map(
            each ->
                new PermanentCandidate(
                    each.name,
                    Math.min(1, each.cellsSpared / cellsScanned),
                    leakOf(each, classes.getOrDefault(each.name, Outcome.NONE), result.total())))
        .toList();
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return propagation.footprint();
  }

  /** The few that a program holds in a local to its end die with it, and are no reason. */
  private static boolean mostlyDies(Population objects) {
    return objects.dead().objects() > Math.max(FEW, objects.live().objects());
  }

  private static long leakOf(Candidate candidate, Outcome own, Outcome all) {
    double share = (double) candidate.bytesBelow / (double) Math.max(1, candidate.bytesStudied);
    return Math.max(own.reclaimed().bytes(), Math.round(share * (double) all.reclaimed().bytes()));
  }

  private static long strideAfter(long studied, long budget) {
    long budgets = studied / budget;
    return Math.min(LONGEST_STRIDE, 1 + budgets * budgets);
  }

  private void sampleScan(int top) {
    if (collector.meter.isStartUp()) {
      return;
    }
    long standsFor = collector.meter.blockLength();
    long stride = strideAfter(scannedStudied, SCANNED_BUDGET);
    if (random.nextLong(stride) == 0) {
      studyScan(top, (double) standsFor * stride);
    }
  }

  /** A cell gets the mark of each class that some path from the top to it avoids. */
  private void studyScan(int top, double weight) {
    start();
    propagation.mark(top, ~markOf(candidateOf(top)));
    propagation.spread(
        (son, avoided) ->
            collector.headers.colour(son) == Headers.GREEN
                ? avoided & ~markOf(candidateOf(son))
                : 0);
    IntList cells = propagation.reached();
    for (int index = 0; index < cells.size(); index++) {
      Candidate own = candidateOf(cells.get(index));
      if (own.mark == 0) {
        own.cellsSpared += weight;
      }
      forEach(~propagation.marksOf(cells.get(index)), each -> each.cellsSpared += weight);
    }
    cellsScanned += weight * cells.size();
    scannedStudied += cells.size();
  }

  /** A reclaimed cell gets the mark of each top-ranked class whose dead objects lead to it. */
  private void studyDeaths(IntList dead, long weight) {
    start();
    ranked().limit(MARKS).forEach(this::markOf);
    long reclaimedBytes = 0;
    for (int index = 0; index < dead.size(); index++) {
      int cell = dead.get(index);
      if (collector.ledger.isFreed(cell) && !graph.isRoot(cell)) {
        reclaimedBytes += graph.bytes(cell);
        propagation.mark(cell, candidateOf(cell).mark);
      }
    }
    propagation.spread((son, above) -> collector.ledger.isFreed(son) ? above : 0);
    IntList cells = propagation.reached();
    for (int index = 0; index < cells.size(); index++) {
      long bytes = graph.bytes(cells.get(index));
      forEach(propagation.marksOf(cells.get(index)), each -> each.bytesBelow += weight * bytes);
    }
    for (Candidate each : marked) {
      each.bytesStudied += weight * reclaimedBytes;
    }
  }

  private void start() {
    marked.forEach(each -> each.mark = 0);
    marked.clear();
    propagation.start();
  }

  /** Marks go to the first classes that ask. A later one is credited with its own cells alone. */
  private int markOf(Candidate candidate) {
    if (candidate.mark == 0 && marked.size() < MARKS) {
      candidate.mark = 1 << marked.size();
      marked.add(candidate);
    }
    return candidate.mark;
  }

  private void forEach(int marks, Consumer<Candidate> action) {
    for (int rest = marks; rest != 0; rest &= rest - 1) {
      action.accept(marked.get(Integer.numberOfTrailingZeros(rest)));
    }
  }

  private Stream<Candidate> ranked() {
    return byName.values().stream()
        .filter(each -> each.cellsSpared > 0)
        .sorted(
            Comparator.comparingDouble((Candidate each) -> -each.cellsSpared)
                .thenComparing(each -> each.name));
  }

  private Candidate candidateOf(int cell) {
    while (byOrigin.size() <= graph.origin(cell)) {
      byOrigin.add(
          byName.computeIfAbsent(graph.symbols().typeOf(byOrigin.size()).name(), Candidate::new));
    }
    return byOrigin.get(graph.origin(cell));
  }
}
