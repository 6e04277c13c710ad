package io.shadowrc.agent.track;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.ints.Growth;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The id of each tracked object, and the JVM's verdict on it. Objects are held weakly, and compared
 * with {@code refersTo}, which unlike {@code get} never keeps one alive.
 */
public final class ObjectIds {
  public static final int NONE = 0;

  /** A handle, its place in {@link #handles}, and its share of {@link #table}. */
  private static final int BYTES_PER_HANDLE = 32;

  private static final int RECENT = 1 << 12;

  private static final class Handle extends WeakReference<Object> {
    /** The identity hash, which is never 0; or 0 if the id stands for a class's statics. */
    final int hash;

    Handle(Object object, int hash) {
      super(object);
      this.hash = hash;
    }
  }

  /** Keeps the id of a dead object taken until its epoch has been closed. */
  private static final Handle RETIRED = new Handle(new Object(), 0);

  private @Nullable Handle[] handles = new Handle[1024];
  private int nextId = 1;
  private int limit = 1;
  private int count;

  // Open addressing. An entry is a hash above an id, so most misses touch no handle.
  private long[] table = new long[1 << 16];
  private final long[] recent = new long[RECENT];

  public int find(Object object) {
    int hash = System.identityHashCode(object);
    long entry = recent[hash & (RECENT - 1)];
    if (isEntryOf(entry, hash, object)) {
      return (int) entry;
    }
    for (int at = hash & (table.length - 1); ; at = (at + 1) & (table.length - 1)) {
      entry = table[at];
      if (entry == 0) {
        return NONE;
      }
      if (isEntryOf(entry, hash, object)) {
        recent[hash & (RECENT - 1)] = entry;
        return (int) entry;
      }
    }
  }

  int add(Object object) {
    int hash = System.identityHashCode(object);
    if (count > table.length / 2) {
      rebuildTable(2 * table.length);
    }
    int id = takeId(new Handle(object, hash));
    recent[hash & (RECENT - 1)] = insert(hash, id);
    return id;
  }

  /**
   * An id for the statics of a class. It lives as long as the class, and {@link #find} skips it.
   */
  int addStatics(Class<?> type) {
    return takeId(new Handle(type, 0));
  }

  /** The object, or for statics the class. Absent if the id is free or the object is dead. */
  public @Nullable Object get(int id) {
    Handle handle = handles[id];
    return handle == null || handle == RETIRED ? null : handle.get();
  }

  public boolean isStatics(int id) {
    Handle handle = handles[id];
    return handle != null && handle.hash == 0;
  }

  /** One more than the highest id so far. */
  public int limit() {
    return limit;
  }

  /** How many ids are in use. */
  public int count() {
    return count;
  }

  /** Marks dead in the epoch every object that the JVM has freed. */
  public void sweep(Epoch epoch) {
    // A collection during a sweep would leave a parent counted alive and its child dead.
    int before;
    do {
      before = count;
      for (int id = 1; id < limit; id++) {
        Handle handle = handles[id];
        if (handle != null && handle != RETIRED && handle.refersTo(null)) {
          handles[id] = RETIRED;
          count--;
          epoch.markDead(id);
        }
      }
    } while (count < before);
    rebuildTable(table.length);
  }

  /** Lets the ids of an epoch's dead be used again. */
  public void recycle(Epoch closed) {
    for (int index = 0; index < closed.deadCount(); index++) {
      handles[closed.deadId(index)] = null;
    }
    nextId = 1;
  }

  /** About how many bytes of memory this holds. */
  public long footprint() {
    return (long) BYTES_PER_HANDLE * count
        + (long) Integer.BYTES * handles.length
        + (long) Long.BYTES * table.length;
  }

  private boolean isEntryOf(long entry, int hash, Object object) {
    if ((int) (entry >>> Integer.SIZE) != hash) {
      return false;
    }
    Handle handle = handles[(int) entry];
    return handle != null && handle.hash != 0 && handle.refersTo(object);
  }

  private int takeId(Handle handle) {
    while (nextId < limit && handles[nextId] != null) {
      nextId++;
    }
    if (nextId == handles.length) {
      handles = Arrays.copyOf(handles, Growth.toHold(nextId));
    }
    handles[nextId] = handle;
    count++;
    limit = Math.max(limit, nextId + 1);
    return nextId++;
  }

  private long insert(int hash, int id) {
    int at = hash & (table.length - 1);
    while (table[at] != 0) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = (long) hash << Integer.SIZE | id;
    return table[at];
  }

  private void rebuildTable(int length) {
    if (length == table.length) {
      Arrays.fill(table, 0);
    } else {
      table = new long[length];
    }
    for (int id = 1; id < limit; id++) {
      Handle handle = handles[id];
      if (handle != null && handle.hash != 0) {
        insert(handle.hash, id);
      }
    }
  }
}
