package io.shadowrc.heap.oracle;

import io.shadowrc.heap.Settings;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** The rule of tenure, on a true stack. It needs to know which of the dead are unreclaimed. */
public final class Tenure implements World.Witness {
  private final World world = new World();
  private final Settings settings;
  private final boolean grey;
  private final Set<Integer> everTenured = new TreeSet<>();
  private final Set<Integer> tenured = new HashSet<>();
  private final Set<Integer> freed = new HashSet<>();

  private Tenure(Settings settings, boolean grey) {
    this.settings = settings;
    this.grey = grey;
  }

  /** The objects that are ever tenured, if memory only runs out when the program says so. */
  public static Set<Integer> in(Program program, Settings settings, boolean grey) {
    Tenure rule = new Tenure(settings, grey);
    rule.world.tell(rule);
    program.steps().forEach(rule.world::apply);
    return rule.everTenured;
  }

  @Override
  public void referring(int holder, int slot, int target) {
    long age = settings.tenureAge();
    boolean isOld = age != Settings.UNLIMITED && world.size() - 1 - target >= age;
    if (holder != Step.NULL
        && !world.isPermanent(target)
        && (isOld
            || world.pointersTo(target, world.all(each -> !freed.contains(each)))
                >= settings.threshold())) {
      tenured.add(target);
      everTenured.add(target);
    }
  }

  @Override
  public void changed() {
    Set<Integer> kept =
        world.deadBelow(
            each -> world.isPermanent(each) || (tenured.contains(each) && world.isOnCycle(each)));
    world.dead().stream().filter(each -> !kept.contains(each)).forEach(freed::add);
  }

  @Override
  public void memoryRanOut() {
    if (grey) {
      tenured.clear();
      changed();
    }
  }
}
