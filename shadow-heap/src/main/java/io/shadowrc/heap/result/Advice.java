package io.shadowrc.heap.result;

import java.util.List;

/**
 * How to break the cycles of a pattern. It is evidence from one run, not proof.
 *
 * @param weak fields that, made weak together, break every cycle that was examined; empty if none
 *     can, as when an array holds itself
 * @param orphans members that their cycle's owners would then no longer reach by strong pointers
 * @param estimated whether {@code orphans} was scaled up from some of the cycles
 * @param clear if there are orphans, the fields of {@code weak} to keep strong instead, and to set
 *     to null when the owner is done with the cycle; otherwise empty
 */
public record Advice(List<String> weak, long orphans, boolean estimated, List<String> clear) {
  public static final Advice NONE = new Advice(List.of(), 0, false, List.of());

  /** Whether the weak fields would have freed every cycle, and nothing too early. */
  public boolean isSafe() {
    return !weak.isEmpty() && orphans == 0;
  }
}
