package io.shadowrc.heap.oracle;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.EventSink;
import io.shadowrc.heap.epoch.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Cuts a program into random epochs, and reuses ids. Object {@code n} is allocated at line {@code
 * n}, so that a result tells the outcome of each.
 */
public final class Recording {
  private final Epoch.Holds holds;
  private final Random random;
  private final World world = new World();
  private final List<Epoch> epochs = new ArrayList<>();
  private final Map<Integer, Integer> ids = new TreeMap<>();
  private final Deque<Integer> freeIds = new ArrayDeque<>();
  private Epoch epoch;

  private Recording(Epoch.Holds holds, long seed) {
    this.holds = holds;
    this.random = new Random(seed);
    this.epoch = new Epoch(holds);
  }

  public static List<Epoch> of(Program program, Epoch.Holds holds, long seed) {
    return new Recording(holds, seed).record(program);
  }

  private List<Epoch> record(Program program) {
    for (Shape shape : Shape.values()) {
      epoch.declare(shape.type());
    }
    int meanLength = 1 << random.nextInt(8);
    for (Step step : program.steps()) {
      emit(step);
      world.apply(step);
      if (random.nextInt(meanLength) == 0) {
        close(holds == Epoch.Holds.INFERRED && random.nextBoolean());
      }
    }
    close(false);
    return epochs;
  }

  private void emit(Step step) {
    if (step instanceof Step.New made) {
      int object = world.size();
      ids.put(object, freeIds.isEmpty() ? ids.size() + 1 : freeIds.pop());
      epoch.declare(new Site("", "", "random", object));
      int length = made.shape() == Shape.ARRAY ? made.slots() : 0;
      epoch.allocate(id(object), made.shape().id(), length, object + 1);
    } else if (step instanceof Step.Store store && store.audited()) {
      epoch.observe(id(store.holder()), store.slot(), id(store.target()));
    } else if (step instanceof Step.Store store) {
      epoch.store(id(store.holder()), store.slot(), id(store.target()), EventSink.UNKNOWN_SITE);
    } else if (step instanceof Step.Copy c) {
      epoch.copy(id(c.source()), c.sourceSlot(), id(c.holder()), c.slot(), c.count(), 0);
    } else if (step instanceof Step.MakePermanent made) {
      epoch.makePermanent(id(made.object()));
    } else if (step instanceof Step.Collect) {
      epoch.collect();
    } else if (step instanceof Step.Hold hold && holds == Epoch.Holds.STATED) {
      epoch.hold(id(hold.object()));
    } else if (step instanceof Step.Drop drop && holds == Epoch.Holds.STATED) {
      epoch.drop(id(drop.object()));
    }
  }

  /** A late verdict spares some of the dead, with all below them, as a young collection does. */
  private void close(boolean late) {
    Set<Integer> spared =
        world.deadBelow(object -> late && ids.containsKey(object) && random.nextInt(3) == 0);
    for (int object : world.dead()) {
      if (ids.containsKey(object) && !spared.contains(object)) {
        epoch.markDead(id(object));
        freeIds.push(ids.remove(object));
      }
    }
    epochs.add(epoch);
    epoch = new Epoch(holds);
  }

  private int id(int object) {
    return object == Step.NULL ? EventSink.NULL : ids.get(object);
  }
}
