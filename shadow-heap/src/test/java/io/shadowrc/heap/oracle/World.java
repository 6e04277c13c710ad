package io.shadowrc.heap.oracle;

import static io.shadowrc.heap.oracle.Step.NULL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A heap with a true stack. It shares nothing with the engine, and answers by brute force. */
public final class World {
  /** Is told of each change. */
  public interface Witness {
    /** A slot, or a local variable if {@code holder} is null, is about to point to the target. */
    default void referring(int holder, int slot, int target) {}

    default void overwriting(int holder, int oldTarget) {}

    default void changed() {}

    default void memoryRanOut() {}
  }

  private final List<Shape> shapes = new ArrayList<>();
  private final List<int[]> slots = new ArrayList<>();
  private final List<Integer> stack = new ArrayList<>();
  private final Set<Integer> permanent = new TreeSet<>();
  private Witness witness = new Witness() {};

  public void tell(Witness newWitness) {
    witness = newWitness;
  }

  public void apply(Step step) {
    if (step instanceof Step.New made) {
      int[] empty = new int[made.slots()];
      Arrays.fill(empty, NULL);
      shapes.add(made.shape());
      slots.add(empty);
      witness.referring(NULL, 0, size() - 1);
      stack.add(size() - 1);
    } else if (step instanceof Step.Store store) {
      write(store.holder(), store.slot(), store.target());
    } else if (step instanceof Step.Copy copy) {
      int[] before = slots.get(copy.source()).clone();
      boolean backward = copy.source() == copy.holder() && copy.sourceSlot() < copy.slot();
      for (int each = 0; each < copy.count(); each++) {
        int offset = backward ? copy.count() - 1 - each : each;
        write(copy.holder(), copy.slot() + offset, before[copy.sourceSlot() + offset]);
      }
    } else if (step instanceof Step.MakePermanent made) {
      permanent.add(made.object());
    } else if (step instanceof Step.Hold hold) {
      witness.referring(NULL, 0, hold.object());
      stack.add(hold.object());
    } else if (step instanceof Step.Drop drop) {
      stack.remove(Integer.valueOf(drop.object()));
      witness.changed();
    } else {
      witness.memoryRanOut();
    }
  }

  public int size() {
    return shapes.size();
  }

  public Shape shape(int object) {
    return shapes.get(object);
  }

  public int slotCount(int object) {
    return slots.get(object).length;
  }

  public int load(int object, int slot) {
    return slots.get(object)[slot];
  }

  public List<Integer> stack() {
    return List.copyOf(stack);
  }

  public boolean isPermanent(int object) {
    return permanent.contains(object);
  }

  public List<Integer> sons(int object) {
    return Arrays.stream(slots.get(object)).filter(son -> son != NULL).boxed().toList();
  }

  public Set<Integer> all(Predicate<Integer> test) {
    return IntStream.range(0, size())
        .boxed()
        .filter(test)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The tops, and all that they lead to. */
  public Set<Integer> below(Collection<Integer> tops) {
    Set<Integer> seen = new TreeSet<>();
    Deque<Integer> open = new ArrayDeque<>(tops);
    while (!open.isEmpty()) {
      int object = open.pop();
      if (seen.add(object)) {
        open.addAll(sons(object));
      }
    }
    return seen;
  }

  public boolean isOnCycle(int object) {
    return below(sons(object)).contains(object);
  }

  public Set<Integer> live() {
    return below(stack);
  }

  public Set<Integer> dead() {
    Set<Integer> live = live();
    return all(object -> !live.contains(object));
  }

  /** The dead objects below a dead one that passes the test. */
  public Set<Integer> deadBelow(Predicate<Integer> test) {
    Set<Integer> dead = dead();
    Set<Integer> below = below(dead.stream().filter(test).toList());
    below.retainAll(dead);
    return below;
  }

  /** How many slots of the holders point to the target. */
  public long pointersTo(int target, Collection<Integer> holders) {
    return holders.stream().flatMap(each -> sons(each).stream()).filter(s -> s == target).count();
  }

  private void write(int holder, int slot, int target) {
    if (load(holder, slot) != target) {
      if (target != NULL) {
        witness.referring(holder, slot, target);
      }
      witness.overwriting(holder, load(holder, slot));
      slots.get(holder)[slot] = target;
      witness.changed();
    }
  }
}
