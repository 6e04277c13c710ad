package io.shadowrc.agent.internal.recording.tracking;

import static io.shadowrc.agent.internal.recording.tracking.ObjectIds.NONE;
import static io.shadowrc.heap.epoch.EventSink.UNKNOWN_SITE;

import io.shadowrc.agent.internal.recording.rewrite.Literals;
import io.shadowrc.agent.internal.recording.tracking.ClassInfo.Permanence;
import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.Growth;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Brings objects into the shadow heap. One that a barrier saw born starts empty. Any other is
 * adopted when it is first seen: its fields are read, and so are those of all that it reaches.
 *
 * <p>With {@code existing=touched}, adoption is shallow: an object is linked only to those that are
 * tracked already. If that leaves out a reference, the object is <em>partial</em>. An untracked
 * object found later in a partial one is taken to be such a reference, and stays untracked. Found
 * in any other, it must have been written since, and so it has been touched.
 */
public final class Tracker {
  /** A longer array is left out of shallow adoption, or memory would follow a cache's size. */
  public static final int LONGEST_TOUCHED_ARRAY = 4096;

  /** So many slots of an array take as much of the shadow heap as one event. */
  private static final int SLOTS_PER_EVENT = 4;

  private static final int ADOPTIONS_PER_GUARD = 1 << 12;

  private final ObjectIds ids;
  private final Layouts layouts;
  private final Literals literals;
  private final OpenEpoch openEpoch;
  private final RecheckQueue rechecks;
  private final EarlyAdoptions earlyAdoptions = new EarlyAdoptions();
  private Runnable adoptionGuard = () -> {};
  private int adopted;
  private long mostToRead = Long.MAX_VALUE;
  private long leftToRead;
  private Runnable onTurningShallow = () -> {};
  private boolean isShallow;

  // By id. It has room only for those below its limit.
  private final Bits partial = new Bits();
  private int partialLimit;

  public Tracker(
      ObjectIds ids,
      Layouts layouts,
      Literals literals,
      OpenEpoch openEpoch,
      RecheckQueue rechecks) {
    this.rechecks = rechecks;
    this.ids = ids;
    this.layouts = layouts;
    this.literals = literals;
    this.openEpoch = openEpoch;
  }

  /**
   * The id of an object that an event names. It is {@link ObjectIds#NONE} for null and for what is
   * never tracked.
   */
  public int idOf(@Nullable Object object) {
    if (object == null) {
      return NONE;
    }
    int id = ids.find(object);
    return id != NONE ? id : adopt(object, UNKNOWN_SITE, false);
  }

  /** As {@link #idOf}, but an object that is not tracked stays so. */
  public int idIfTracked(Object object) {
    return ids.find(object);
  }

  /** Notes what a slot was found to hold, and returns the target's id. */
  public int observe(int holder, int slot, @Nullable Object value) {
    if (isPartial(holder)) {
      return link(holder, slot, value, UNKNOWN_SITE);
    }
    int target = idOf(value);
    openEpoch.epoch().observe(holder, slot, target);
    return target;
  }

  /** Slots have been copied from one object to another. The source may be untracked. */
  public void copied(int source, int from, Object holder, int id, int to, int count, int site) {
    if (source == NONE) {
      Layout layout = layouts.of(holder);
      for (int slot = to; slot < to + count; slot++) {
        link(id, slot, layout.read(holder, slot), site);
      }
    } else {
      openEpoch.epoch().copy(source, from, id, to, count, site);
    }
    if (source == NONE || isPartial(source)) {
      markPartial(id);
    }
  }

  /** An object whose fields were all null when it was logged. */
  public void born(Object object, int site) {
    ClassInfo info = layouts.infoOf(object.getClass());
    if (!info.isOwn && !info.isUnwatched) {
      info.isBornTwice |= site != UNKNOWN_SITE && !object.getClass().isArray();
      int id =
          info.isBornTwice || earlyAdoptions.mayInclude(object)
              ? ids.find(object)
              : ids.findRecent(object);
      if (id == NONE) {
        add(object, info, site);
      } else if (site != UNKNOWN_SITE) {
        openEpoch.epoch().attribute(id, site);
      }
    }
  }

  /** An object that was made at this site, though perhaps by code with no barriers. */
  public void constructed(Object object, int site) {
    int id = ids.find(object);
    if (id == NONE) {
      adopt(object, site, true);
    } else {
      openEpoch.epoch().attribute(id, site);
    }
  }

  /** Returns the id of a copy that the JVM has just made, and NONE if it is no such thing. */
  public int cloned(Object copy, Object original, int site) {
    if (ids.find(copy) != NONE) {
      // An override of clone() made it, so its birth and its fields have been logged already.
      return NONE;
    }
    ClassInfo info = layouts.infoOf(copy.getClass());
    if (info.isOwn
        || info.isUnwatched
        || copy.getClass() != original.getClass()
        || lengthOf(copy) != lengthOf(original)
        || ids.find(original) == NONE) {
      adopt(copy, site, false);
      return NONE;
    }
    return add(copy, info, site);
  }

  /** The id of the root cell that holds a class's statics. They start out null. */
  public int staticsOf(Class<?> type) {
    ClassInfo info = layouts.infoOf(type);
    if (info.staticsId == NONE && !info.isOwn) {
      int rootType = layouts.ofStatics(type).type;
      info.staticsId = ids.addStatics(type);
      markWhole(info.staticsId);
      openEpoch.epoch().allocate(info.staticsId, rootType, 0, UNKNOWN_SITE);
    }
    return info.staticsId;
  }

  /** Gives a class its root cell if it needs one, so that the audit looks at its statics. */
  public int noticeStatics(Class<?> type) {
    return layouts.hasStatics(type) ? staticsOf(type) : NONE;
  }

  /** For a class that was initialised before recording began. */
  public void adoptStatics(Class<?> type) {
    int id = noticeStatics(type);
    if (id != NONE) {
      Deque<Object> unread = new ArrayDeque<>();
      leftToRead = mostToRead;
      read(type, id, layouts.ofStatics(type), false, unread);
      readAll(unread);
    }
  }

  /** One adoption can take in the whole heap. {@code guard} runs now and then, and may throw. */
  public void guardAdoptions(Runnable guard) {
    adoptionGuard = guard;
  }

  /**
   * Adoption turns shallow for good, and tells {@code listener}, as soon as one would take in more
   * than so many objects. With 0, that is now.
   */
  public void readAtMost(long objects, Runnable listener) {
    mostToRead = objects;
    onTurningShallow = listener;
    if (objects <= 0) {
      turnShallow();
    }
  }

  public boolean isShallow() {
    return isShallow;
  }

  /** For an object that was written to, though it is not known where. */
  public void readAgainLater(Object object) {
    rechecks.add(object, Long.BYTES, true);
  }

  public void afterDrain() {
    earlyAdoptions.afterDrain();
  }

  /** All that a new object holds was written during the recording, and so has been touched. */
  private int adopt(Object object, int site, boolean isNew) {
    Deque<Object> unread = new ArrayDeque<>(2);
    leftToRead = mostToRead;
    int id = addUnread(object, site, unread);
    if (unread.pollLast() != null) {
      read(object, id, layouts.of(object), isNew, unread);
    }
    readAll(unread);
    return id;
  }

  private void readAll(Deque<Object> unread) {
    for (Object next = unread.pollLast(); next != null; next = unread.pollLast()) {
      read(next, ids.find(next), layouts.of(next), false, unread);
    }
  }

  private void read(Object holder, int id, Layout layout, boolean isNew, Deque<Object> unread) {
    for (int slot = 0; slot < layout.slotCount(holder); slot++) {
      Object value = layout.isReadable(slot) ? layout.read(holder, slot) : null;
      if (value != null) {
        int target = ids.find(value);
        if (target == NONE && isShallow && !isNew) {
          markPartial(id);
          continue;
        }
        target = target != NONE ? target : addUnread(value, UNKNOWN_SITE, unread);
        openEpoch.epoch().store(id, slot, target, UNKNOWN_SITE);
        if (target != NONE && layout.isConstant(slot)) {
          openEpoch.epoch().makePermanent(target);
        }
      }
    }
  }

  private int addUnread(Object object, int site, Deque<Object> unread) {
    if (!isShallow && --leftToRead < 0) {
      turnShallow();
    }
    if (layouts.isOwn(object)
        || (isShallow
            && object instanceof Object[] slots
            && slots.length > LONGEST_TOUCHED_ARRAY)) {
      return NONE;
    }
    int id = add(object, layouts.infoOf(object.getClass()), site);
    // A string that no barrier saw born, and whose text is in a class file.
    if (object instanceof String text && site == UNKNOWN_SITE && literals.contains(text)) {
      openEpoch.epoch().makePermanent(id);
    }
    if (site == UNKNOWN_SITE) {
      earlyAdoptions.add(object);
    }
    unread.addLast(object);
    if (++adopted % ADOPTIONS_PER_GUARD == 0) {
      adoptionGuard.run();
    }
    return id;
  }

  private int add(Object object, ClassInfo info, int site) {
    Layout layout = layouts.of(object, info);
    int id = ids.add(object);
    markWhole(id);
    int length = layout.kind == CellType.Kind.INSTANCE ? 0 : Array.getLength(object);
    openEpoch.epoch().allocate(id, layout.type, length, site);
    if (layout.kind == CellType.Kind.REFERENCE_ARRAY) {
      openEpoch.epoch().addWeight(length / SLOTS_PER_EVENT);
    }
    if (rechecks.isOpen()) {
      rechecks.add(object, layout.bytes(length), layout.slotCount(object) > 0);
    }
    if (info.permanence != Permanence.NONE) {
      makePermanent(id, info.permanence);
    }
    return id;
  }

  /** An edge that is only now discovered is a store, since it shows no fault in the shadow. */
  private int link(int holder, int slot, @Nullable Object value, int site) {
    int target = value == null ? NONE : ids.find(value);
    openEpoch.epoch().store(holder, slot, target, site);
    return target;
  }

  private void turnShallow() {
    isShallow = true;
    onTurningShallow.run();
  }

  private boolean isPartial(int id) {
    return id < partialLimit && partial.contains(id);
  }

  private void markPartial(int id) {
    if (id >= partialLimit) {
      partialLimit = Growth.toHold(id);
      partial.reserve(partialLimit);
    }
    partial.add(id);
  }

  private void markWhole(int id) {
    if (id < partialLimit) {
      partial.remove(id);
    }
  }

  private void makePermanent(int id, Permanence permanence) {
    if (permanence == Permanence.BY_THE_USER) {
      openEpoch.epoch().declarePermanent(id);
    } else {
      openEpoch.epoch().makePermanent(id);
    }
  }

  private static int lengthOf(Object object) {
    return object.getClass().isArray() ? Array.getLength(object) : 0;
  }
}
