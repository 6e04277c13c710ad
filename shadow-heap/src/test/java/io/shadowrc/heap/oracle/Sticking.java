package io.shadowrc.heap.oracle;

import java.util.HashSet;
import java.util.Set;

/** Which counts reach their maximum. */
final class Sticking implements World.Witness {
  /** On a true stack. */
  final Set<Integer> stuck = new HashSet<>();

  /** Whatever the holds: pointers from leaked objects are enough. */
  final Set<Integer> surely = new HashSet<>();

  /** With one inferred hold, and every dead object's pointers. */
  final Set<Integer> possibly = new HashSet<>();

  private final World world = new World();
  private final Set<Integer> freed = new HashSet<>();
  private final int maximum;

  Sticking(Program program, int bits) {
    maximum = (1 << bits) - 1;
    world.tell(this);
    program.steps().forEach(world::apply);
    Set<Integer> leaked = world.deadBelow(world::isOnCycle);
    surely.addAll(world.all(each -> world.pointersTo(each, leaked) >= maximum));
  }

  @Override
  public void referring(int holder, int slot, int target) {
    long holds = world.stack().stream().filter(each -> each == target).count();
    if (1 + holds + world.pointersTo(target, world.all(each -> !freed.contains(each))) >= maximum) {
      stuck.add(target);
    }
    if (2 + world.pointersTo(target, world.all(each -> true)) >= maximum) {
      possibly.add(target);
    }
    if (maximum == 1) {
      surely.add(target);
    }
  }

  @Override
  public void changed() {
    Set<Integer> kept = world.deadBelow(each -> stuck.contains(each) || world.isOnCycle(each));
    Set<Integer> dead = world.dead();
    dead.stream().filter(each -> !kept.contains(each)).forEach(freed::add);
  }
}
