package io.shadowrc.heap.oracle;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.epoch.Epoch.Holds;
import io.shadowrc.heap.result.LeakCause;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What each collector must leak, and why. Where the answer depends on when holds were released, and
 * the oracle cannot know that, it takes the collector's word for that cell and checks all the rest.
 */
public record ClosedForms(Program program, Settings settings, Holds holds) {
  /** {@code tenured} and {@code claimed} are what the collector says it tenured and leaked. */
  public Map<Integer, LeakCause> leaks(
      String collector, Set<Integer> tenured, Map<Integer, LeakCause> claimed) {
    World world = program.end();
    Map<Integer, LeakCause> leaks = new TreeMap<>();
    switch (collector) {
      case "jump-stack", "local-scan", "lazy", "generational", "bacon-rajan" -> {}
      case "backup-trace", "partial", "weak-pointer" -> {}
      case "rc", "deferred", "coalesced", "weak-fields" ->
          below(world::isOnCycle, LeakCause.CYCLE, leaks);
      case "permanent", "tenured-grey" ->
          below(world::isPermanent, LeakCause.DEAD_PERMANENT, leaks);
      case "tenured" -> {
        below(world::isPermanent, LeakCause.DEAD_PERMANENT, leaks);
        below(
            each -> tenured.contains(each) && world.isOnCycle(each),
            LeakCause.TENURED_CYCLE,
            leaks);
      }
      case "sticky" -> {
        below(stuck(claimed), LeakCause.STUCK_COUNT, leaks);
        below(world::isOnCycle, LeakCause.CYCLE, leaks);
      }
      case "groups" ->
          Grouping.leaks(program, settings.groups())
              .forEach(each -> leaks.put(each, LeakCause.GROUP));
      case "closing-edge" -> below(irregular(claimed), LeakCause.IRREGULAR_CYCLE, leaks);
      default -> throw new AssertionError("no closed form is known for " + collector);
    }
    leaks.keySet().removeIf(object -> world.shape(object) == Shape.STATICS);
    return leaks;
  }

  private Predicate<Integer> stuck(Map<Integer, LeakCause> claimed) {
    Sticking sticking = new Sticking(program, settings.bits());
    if (holds == Holds.STATED) {
      return sticking.stuck::contains;
    }
    return each ->
        sticking.surely.contains(each)
            || (sticking.possibly.contains(each) && claimed.get(each) == LeakCause.STUCK_COUNT);
  }

  private Predicate<Integer> irregular(Map<Integer, LeakCause> claimed) {
    Regularity rules = new Regularity(program);
    return each ->
        program.end().isOnCycle(each)
            && (rules.hadSecondEntry(each)
                || (claimed.containsKey(each)
                    && !(holds == Holds.STATED && rules.wasSurelyMadeAtOnce(each))));
  }

  /** The first cause that applies is the one reported. */
  private void below(Predicate<Integer> top, LeakCause cause, Map<Integer, LeakCause> leaks) {
    program.end().deadBelow(top).forEach(object -> leaks.putIfAbsent(object, cause));
  }
}
