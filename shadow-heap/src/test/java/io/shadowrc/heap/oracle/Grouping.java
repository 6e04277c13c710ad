package io.shadowrc.heap.oracle;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The groups that a program's links form, and the ones that counting them cannot free. */
final class Grouping implements World.Witness {
  private static final String LONER = "loner";
  private static final String CONTAINER = "container";

  private final World world = new World();
  private final List<String> rules;
  private final Map<Integer, Set<Integer>> groups = new HashMap<>();
  private final Map<Integer, String> families = new HashMap<>();

  private Grouping(List<String> rules) {
    this.rules = rules;
  }

  /** The dead members of groups that are on or below a held group or a cycle of groups. */
  static Set<Integer> leaks(Program program, List<String> rules) {
    Grouping grouping = new Grouping(rules);
    World world = grouping.world;
    world.tell(grouping);
    for (Step step : program.steps()) {
      world.apply(step);
      if (step instanceof Step.MakePermanent made) {
        grouping.groups.get(made.object()).forEach(each -> grouping.families.put(each, LONER));
      }
    }
    Set<Integer> tops = world.all(grouping::isOnCycleOfGroups);
    tops.addAll(world.stack());
    Set<Integer> kept = grouping.below(tops);
    kept.retainAll(world.dead());
    return kept;
  }

  @Override
  public void referring(int holder, int slot, int target) {
    groups.putIfAbsent(target, Set.of(target));
    families.putIfAbsent(target, familyOf(target));
    if (holder == Step.NULL) {
      return;
    }
    Set<String> both = new HashSet<>(List.of(families.get(holder), families.get(target)));
    both.remove(CONTAINER);
    if (both.size() <= 1 && !both.contains(LONER)) {
      Set<Integer> merged = new HashSet<>(groups.get(holder));
      merged.addAll(groups.get(target));
      for (int member : merged) {
        groups.put(member, merged);
        families.put(member, both.stream().findAny().orElse(CONTAINER));
      }
    }
  }

  private String familyOf(int object) {
    Shape shape = world.shape(object);
    if (shape == Shape.STATICS || world.slotCount(object) == 0) {
      return LONER;
    }
    if (shape == Shape.ARRAY) {
      return CONTAINER;
    }
    String name = shape.type().name();
    String wholePackage = name.substring(0, 2) + "*";
    return rules.isEmpty()
        ? wholePackage
        : rules.stream()
            .filter(rule -> rule.contains(name) || rule.contains(wholePackage))
            .findFirst()
            .orElse(LONER);
  }

  private boolean isOnCycleOfGroups(int object) {
    Set<Integer> outside = new HashSet<>(world.sons(object));
    outside.removeAll(groups.get(object));
    return below(outside).contains(object);
  }

  private Set<Integer> below(Set<Integer> tops) {
    Set<Integer> all = new HashSet<>(tops);
    for (int before = -1; all.size() > before; ) {
      before = all.size();
      world.below(all).forEach(each -> all.addAll(groups.get(each)));
    }
    return all;
  }
}
