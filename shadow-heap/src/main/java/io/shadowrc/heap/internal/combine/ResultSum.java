package io.shadowrc.heap.internal.combine;

import static io.shadowrc.heap.internal.combine.Sums.merged;

import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Fidelity;
import io.shadowrc.heap.result.Moment;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Policies;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the results of two recordings that had the same settings. */
public final class ResultSum {
  private static final int MOMENTS = 256;

  private ResultSum() {}

  /**
   * Separate JVMs share no clock, and their policies' savings do not add up, so both are left out.
   */
  public static Result ofJvms(Result one, Result other) {
    List<CyclePattern> patterns = PatternSum.of(one.patterns(), other.patterns());
    WorkSum work = new WorkSum(one, other);
    return new Result(
        one.jvm().plus(other.jvm()),
        merged(one.origins(), other.origins(), Population::plus),
        one.collectors().stream()
            .map(each -> CollectorSum.of(each, other.collector(each.name()), work))
            .toList(),
        patterns,
        PatternSum.advisedAs(PatternSum.of(one.livePatterns(), other.livePatterns()), patterns),
        fidelity(one.fidelity(), other.fidelity()),
        one.epochs() + other.epochs(),
        List.of(),
        Policies.NONE,
        merged(one.leakStacks(), other.leakStacks(), Sums::stacks));
  }

  /**
   * What happened is added up. What is alive is the later window's alone, since each window takes
   * in the live heap anew. {@code earlier} must be finished.
   */
  public static Result ofWindows(Result earlier, Result later) {
    if (later.epochs() == 0) {
      return earlier;
    }
    Map<Origin, Population> dead = new LinkedHashMap<>();
    earlier.origins().forEach((origin, population) -> dead.put(origin, deadOf(population)));
    dead.values().removeIf(Population.NONE::equals);
    List<CyclePattern> patterns = PatternSum.of(earlier.patterns(), later.patterns());
    WorkSum work = new WorkSum(earlier, later);
    return new Result(
        deadOf(earlier.jvm()).plus(later.jvm()),
        merged(dead, later.origins(), Population::plus),
        Sums.paired(
            earlier.collectors(),
            later.collectors(),
            (one, other) -> CollectorSum.of(one, other, work)),
        patterns,
        PatternSum.advisedAs(later.livePatterns(), patterns),
        fidelity(earlier.fidelity(), later.fidelity()),
        earlier.epochs() + later.epochs(),
        history(earlier.history(), later.history()),
        later.policies(),
        merged(earlier.leakStacks(), later.leakStacks(), Sums::stacks));
  }

  private static Population deadOf(Population population) {
    return new Population(population.dead(), population.dead());
  }

  private static Fidelity fidelity(Fidelity earlier, Fidelity later) {
    return new Fidelity(
        earlier.edgesChecked() + later.edgesChecked(),
        Collections.unmodifiableMap(
            new TreeMap<>(merged(earlier.repairs(), later.repairs(), Long::sum))),
        earlier.diedWhileReachable() + later.diedWhileReachable());
  }

  private static List<Moment> history(List<Moment> earlier, List<Moment> later) {
    if (earlier.isEmpty()) {
      return later;
    }
    Moment base = earlier.get(earlier.size() - 1);
    List<Moment> moments = new ArrayList<>(earlier);
    for (Moment moment : later) {
      moments.add(
          new Moment(
              moment.elapsedMillis(),
              deadOf(base.jvm()).plus(moment.jvm()),
              Sums.paired(base.leaked(), moment.leaked(), Amount::plus),
              Sums.paired(base.tenured(), moment.tenured(), Amount::plus)));
    }
    return moments.size() <= MOMENTS ? List.copyOf(moments) : thinned(moments);
  }

  /** Keeps the last of each stretch of time. Halving the list would wear away the early windows. */
  private static List<Moment> thinned(List<Moment> moments) {
    long end = moments.get(moments.size() - 1).elapsedMillis();
    long stretch = 2 * Long.highestOneBit(end / MOMENTS + 1);
    Map<Long, Moment> lastOfEach = new TreeMap<>();
    moments.forEach(moment -> lastOfEach.put(moment.elapsedMillis() / stretch, moment));
    return List.copyOf(lastOfEach.values());
  }
}
