package io.shadowrc.heap.result;

import io.shadowrc.heap.epoch.Site;
import org.jspecify.annotations.Nullable;

/**
 * An edge of a pattern's graph: a field, with any arrays and JDK objects behind it folded in.
 *
 * @param holder the class of the object that has the field
 * @param made where that object was allocated, which tells one lambda from another
 * @param field as in {@link CyclePattern#fields()}; it is advised if {@link Advice#weak()} has it
 * @param via the class of the first object that was folded away; absent if there is none
 * @param toMany whether what was folded away is an array or a collection
 * @param target the class of the object at which the step ends
 * @param times how often the loop takes the step, as round a ring
 */
public record Step(
    String holder,
    Site made,
    String field,
    @Nullable String via,
    boolean toMany,
    String target,
    int times) {

  /** What the source code has where the class file has a field. */
  public enum Kind {
    FIELD,
    /** {@code this$0}: an inner class's pointer to the instance that made it. */
    OUTER_INSTANCE,
    /** {@code arg$1} of a lambda, or {@code val$x} of a local class: a variable that it uses. */
    CAPTURE;

    /** The kind of a field, spelled as {@code declaring.Class.field}. */
    public static Kind of(String field) {
      String name = field.substring(field.lastIndexOf('.') + 1);
      if (name.startsWith("this$")) {
        return OUTER_INSTANCE;
      }
      return name.startsWith("arg$") || name.startsWith("val$") ? CAPTURE : FIELD;
    }
  }

  public Kind kind() {
    return Kind.of(field);
  }

  /** The field as it reads best: {@code shop.Order.items[]} if it leads through a collection. */
  public String label() {
    return toMany ? field + "[]" : field;
  }
}
