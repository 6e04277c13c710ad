package io.shadowrc.heap.oracle;

import static io.shadowrc.heap.oracle.Step.NULL;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random program, which only ever uses objects that it can reach. */
public final class Program {
  private final Random random;
  private final World world = new World();
  private final List<Step> steps = new ArrayList<>();
  private final int stackDepth;

  public Program(long seed) {
    random = new Random(seed);
    stackDepth = 1 + random.nextInt(6);
    int writeRate = 30 + random.nextInt(120);
    for (int left = 10 + random.nextInt(150); left > 0; left--) {
      act(random.nextInt(50 + writeRate));
    }
    boolean dropAll = random.nextBoolean();
    for (int object : world.stack()) {
      if (dropAll || random.nextBoolean()) {
        add(new Step.Drop(object));
      }
    }
  }

  public List<Step> steps() {
    return steps;
  }

  /** The heap as the program leaves it. */
  public World end() {
    return world;
  }

  private void act(int dice) {
    List<Integer> live = List.copyOf(world.live());
    if (live.isEmpty() || dice < 25) {
      Shape shape = pick(List.of(Shape.values()));
      add(new Step.New(shape, shape.type().slots(random.nextInt(7))));
      if (!live.isEmpty() && random.nextBoolean()) {
        store(pick(live), world.size() - 1);
      }
    } else if (dice < 33) {
      add(new Step.Drop(pick(world.stack())));
    } else if (dice < 39) {
      add(new Step.Hold(pick(live)));
    } else if (dice < 40) {
      int object = pick(live);
      if (world.shape(object) != Shape.STATICS) {
        add(new Step.MakePermanent(object));
      }
    } else if (dice < 42) {
      add(new Step.Collect());
    } else if (dice < 50) {
      int source = pick(live);
      copy(source, random.nextBoolean() ? source : pick(live));
    } else {
      store(pick(live), random.nextInt(6) == 0 ? NULL : pick(live));
    }
    while (world.stack().size() > stackDepth) {
      add(new Step.Drop(pick(world.stack())));
    }
  }

  private void store(int holder, int target) {
    if (world.slotCount(holder) > 0 && (target == NULL || world.shape(target) != Shape.STATICS)) {
      int slot = random.nextInt(world.slotCount(holder));
      add(new Step.Store(holder, slot, target, random.nextInt(10) == 0));
    }
  }

  private void copy(int source, int holder) {
    int count = random.nextInt(Math.min(world.slotCount(source), world.slotCount(holder)) + 1);
    int from = random.nextInt(world.slotCount(source) - count + 1);
    int to = random.nextInt(world.slotCount(holder) - count + 1);
    add(new Step.Hold(source));
    add(new Step.Hold(holder));
    add(new Step.Copy(source, from, holder, to, count));
    add(new Step.Drop(holder));
    add(new Step.Drop(source));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void add(Step step) {
    steps.add(step);
    world.apply(step);
  }
}
