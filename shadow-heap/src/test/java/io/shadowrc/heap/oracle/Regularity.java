package io.shadowrc.heap.oracle;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whether a cycle keeps the rules of closing-edge: one way in, and made all at once. */
final class Regularity implements World.Witness {
  private final World world = new World();
  private final Set<Integer> lostPointer = new HashSet<>();
  private final Set<Integer> mayBeComplete = new HashSet<>();
  private final Set<Integer> writtenLate = new HashSet<>();

  Regularity(Program program) {
    world.tell(this);
    program.steps().forEach(world::apply);
  }

  @Override
  public void overwriting(int holder, int oldTarget) {
    lostPointer.add(oldTarget);
    if (mayBeComplete.contains(holder)) {
      writtenLate.add(holder);
    }
  }

  @Override
  public void changed() {
    Set<Integer> live = world.live();
    Set<Integer> spokenFor = new HashSet<>(world.stack());
    live.forEach(each -> world.sons(each).stream().filter(s -> s > each).forEach(spokenFor::add));
    mayBeComplete.addAll(world.below(world.all(each -> !spokenFor.contains(each))));
  }

  /** Whether any cell of the object's cycle but the oldest ever had a pointer from elsewhere. */
  boolean hadSecondEntry(int object) {
    Set<Integer> cycle = world.below(List.of(object));
    cycle.removeIf(each -> !world.below(List.of(each)).contains(object));
    int head = Collections.min(cycle);
    Set<Integer> outside = world.all(each -> !cycle.contains(each));
    return cycle.stream()
        .anyMatch(
            each ->
                each != head
                    && (lostPointer.contains(each) || world.pointersTo(each, outside) > 0));
  }

  /** On a true stack. */
  boolean wasSurelyMadeAtOnce(int object) {
    return Collections.disjoint(world.below(List.of(object)), writtenLate);
  }
}
