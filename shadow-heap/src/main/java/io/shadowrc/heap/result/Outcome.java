package io.shadowrc.heap.result;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * What one collector did with a set of objects.
 *
 * @param leaks dead and never to be reclaimed, by cause; a cause that leaked nothing is absent
 * @param tenured ever tenured, whatever became of them
 * @param crossThreadUpdates of their counts, by threads that did not own them; 0 unless counted
 */
public record Outcome(
    Amount reclaimed, Map<LeakCause, Amount> leaks, Amount tenured, long crossThreadUpdates) {
  public static final Outcome NONE = new Outcome(Amount.NONE, Map.of(), Amount.NONE);

  public Outcome {
    leaks = leaks.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(leaks));
  }

  public Outcome(Amount reclaimed, Map<LeakCause, Amount> leaks, Amount tenured) {
    this(reclaimed, leaks, tenured, 0);
  }

  public Amount leaked() {
    return leaks.values().stream().reduce(Amount.NONE, Amount::plus);
  }

  public Outcome plus(Outcome other) {
    Map<LeakCause, Amount> sum = new EnumMap<>(LeakCause.class);
    sum.putAll(leaks);
    other.leaks.forEach((cause, amount) -> sum.merge(cause, amount, Amount::plus));
    return new Outcome(
        reclaimed.plus(other.reclaimed),
        sum,
        tenured.plus(other.tenured),
        crossThreadUpdates + other.crossThreadUpdates);
  }
}
