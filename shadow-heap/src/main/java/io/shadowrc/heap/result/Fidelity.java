package io.shadowrc.heap.result;

import java.util.Map;

/**
 * How well the shadow matched the real heap.
 *
 * @param edgesChecked slots that the audit compared with the real object's
 * @param repairs slots found wrong, by the class that has them
 * @param diedWhileReachable how many of the repairs were pointers to an object that the JVM freed
 */
public record Fidelity(long edgesChecked, Map<String, Long> repairs, long diedWhileReachable) {
  public long edgesRepaired() {
    return repairs.values().stream().mapToLong(Long::longValue).sum();
  }
}
