package io.shadowrc.heap.result;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one collector.
 *
 * @param origins every origin of which something was reclaimed, leaked, tenured or updated across
 *     threads
 * @param awaiting dead, and left to work that the collector has put off; none once it has finished
 * @param freedEarly what it freed while the program could reach it; only {@code weak-fields} does
 * @param capacity absent unless the collector waits for memory to run out
 * @param names absent unless objects were named
 * @param trial present only for {@code weak-fields}
 */
public record CollectorResult(
    String name,
    Outcome total,
    Map<Origin, Outcome> origins,
    Amount awaiting,
    Map<Origin, Amount> freedEarly,
    Work work,
    Costs costs,
    @Nullable Capacity capacity,
    @Nullable Names names,
    @Nullable TrialOutcome trial) {
  /** A result with no trial. */
  public CollectorResult(
      String name,
      Outcome total,
      Map<Origin, Outcome> origins,
      Amount awaiting,
      Map<Origin, Amount> freedEarly,
      Work work,
      Costs costs,
      @Nullable Capacity capacity,
      @Nullable Names names) {
    this(name, total, origins, awaiting, freedEarly, work, costs, capacity, names, null);
  }

  /** All of {@link #freedEarly()}. */
  public Amount freedWhileLive() {
    return freedEarly.values().stream().reduce(Amount.NONE, Amount::plus);
  }

  /** The outcomes by class name, in the order of the names. */
  public Map<String, Outcome> classes() {
    Map<String, Outcome> classes = new TreeMap<>();
    origins.forEach((origin, outcome) -> classes.merge(origin.className(), outcome, Outcome::plus));
    return classes;
  }
}
