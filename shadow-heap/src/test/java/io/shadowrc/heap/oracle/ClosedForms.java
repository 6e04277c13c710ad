package io.shadowrc.heap.oracle;

import io.shadowrc.heap.result.LeakCause;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What each collector must leak, and why, from the shape of the dead alone. */
public final class ClosedForms {
  private final World world;
  private final Map<Integer, LeakCause> leaks = new TreeMap<>();

  private ClosedForms(World world) {
    this.world = world;
  }

  public static Map<Integer, LeakCause> leaks(
      String collector, Program program, Set<Integer> tenured) {
    ClosedForms forms = new ClosedForms(program.end());
    forms.apply(collector, tenured);
    forms.leaks.keySet().removeIf(object -> program.end().shape(object) == Shape.STATICS);
    return forms.leaks;
  }

  private void apply(String collector, Set<Integer> tenured) {
    switch (collector) {
      case "jump-stack" -> {}
      case "rc", "weak-fields" -> below(world::isOnCycle, LeakCause.CYCLE);
      case "permanent", "tenured-grey" -> below(world::isPermanent, LeakCause.DEAD_PERMANENT);
      case "tenured" -> {
        below(world::isPermanent, LeakCause.DEAD_PERMANENT);
        below(each -> tenured.contains(each) && world.isOnCycle(each), LeakCause.TENURED_CYCLE);
      }
      default -> throw new AssertionError("no closed form is known for " + collector);
    }
  }

  /** The first cause that applies is the one reported. */
  private void below(Predicate<Integer> top, LeakCause cause) {
    world.deadBelow(top).forEach(object -> leaks.putIfAbsent(object, cause));
  }
}
