package io.shadowrc.heap.epoch;

/**
 * The events that an {@link Epoch} is made of.
 *
 * <p>Objects have positive ids, best kept dense, and {@link #NULL} is the null reference. An id is
 * free for reuse after the epoch that lists it as dead. Types and sites are numbered in the order
 * of their declaration: types from 0, sites from 1.
 */
public interface EventSink {
  int NULL = 0;
  int UNKNOWN_SITE = 0;

  /** A new object, whose slots are all null. {@code length} is 0 unless it is an array. */
  void allocate(int id, int type, int length, int site);

  /** A better allocation site, known only once the constructor has returned. */
  void attribute(int id, int site);

  void store(int holder, int slot, int target, int site);

  /** Stores a range of slots as {@link System#arraycopy} does. */
  void copy(int source, int sourceSlot, int holder, int slot, int count, int site);

  /** The audit read {@code target} from this slot. If the shadow differs, it is repaired. */
  void observe(int holder, int slot, int target);

  void makePermanent(int id);

  /** Permanent by the user's choice and not by the language, so a trace leaves it out. */
  default void declarePermanent(int id) {
    makePermanent(id);
  }

  /** One more local variable refers to the object. Only where holds are {@code STATED}. */
  void hold(int id);

  /** Releases a hold, such as the one every object starts with. Only where they are stated. */
  void drop(int id);

  /** Memory has run out: every collector does the work it had put off. */
  void collect();

  /**
   * A sample of the stack that made an object.
   *
   * @param weight how many objects of its site the sample stands for
   * @param frames sites, innermost first, with {@link #UNKNOWN_SITE} for any that were left out
   */
  default void stack(int id, int weight, int[] frames) {}

  /** The events that follow are those of the thread with this number, which is above 0. */
  default void thread(int number) {}

  /** At the next {@link #read}, a local variable of the thread referred to the object. */
  default void local(int id) {}

  /** The thread read {@code target} from a field with the trait {@code READS_LOGGED}. */
  default void read(int holder, int target, int site, Listing locals) {}
}
