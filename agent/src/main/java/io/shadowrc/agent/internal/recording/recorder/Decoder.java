package io.shadowrc.agent.internal.recording.recorder;

import static io.shadowrc.agent.internal.recording.tracking.ObjectIds.NONE;

import io.shadowrc.agent.internal.recording.barrier.Chunk;
import io.shadowrc.agent.internal.recording.barrier.Event;
import io.shadowrc.agent.internal.recording.barrier.Log;
import io.shadowrc.agent.internal.recording.tracking.Layout;
import io.shadowrc.agent.internal.recording.tracking.Layouts;
import io.shadowrc.agent.internal.recording.tracking.OpenEpoch;
import io.shadowrc.agent.internal.recording.tracking.Sites;
import io.shadowrc.agent.internal.recording.tracking.Tracker;
import io.shadowrc.heap.epoch.Listing;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the barriers' events, over objects, into the epoch's events, over ids. */
final class Decoder {
  private final Tracker tracker;
  private final Layouts layouts;
  private final Sites sites;
  private final OpenEpoch openEpoch;
  private final Audit audit;
  private final LateEvents lateEvents;
  private final StackDecoder stacks;
  private final boolean namesThreads;
  private boolean afterSwitch;

  Decoder(
      Tracker tracker,
      Layouts layouts,
      Sites sites,
      OpenEpoch openEpoch,
      Audit audit,
      LateEvents lateEvents,
      boolean namesThreads) {
    this.stacks = new StackDecoder(tracker, sites, openEpoch);
    this.namesThreads = namesThreads;
    this.tracker = tracker;
    this.layouts = layouts;
    this.sites = sites;
    this.openEpoch = openEpoch;
    this.audit = audit;
    this.lateEvents = lateEvents;
  }

  /** The next event follows one of another thread. */
  void switchTo(Log log) {
    afterSwitch = true;
    if (namesThreads) {
      openEpoch.epoch().thread(System.identityHashCode(log));
    }
  }

  /** Decodes up to {@code end} or the next ticket, and returns where it stopped. */
  int decode(Chunk chunk, int from, int end) {
    int at = from;
    for (; at < end && Event.kind(chunk.codes[at]) != Event.TICKET; at++) {
      long code = chunk.codes[at];
      Object one = Objects.requireNonNull(chunk.references[2 * at]);
      Object other = chunk.references[2 * at + 1];
      int site = sites.indexOf(Event.site(code));
      switch (Event.kind(code)) {
        case Event.BORN -> {
          tracker.born(one, sites.idOf(site));
          stack(one, other, Event.operand(code));
        }
        case Event.CONSTRUCTED -> {
          tracker.constructed(one, sites.idOf(site));
          stack(one, other, Event.operand(code));
        }
        case Event.READ -> read(one, Objects.requireNonNull(other), Event.operand(code) != 0, site);
        case Event.FIELD -> field(one, other, site);
        case Event.STATIC -> staticField((Class<?>) one, other, site);
        case Event.ELEMENT -> store(one, Event.operand(code), other, site);
        case Event.OFFSET -> offset(one, Event.operand(code), other, site);
        case Event.CLONED -> cloned(one, Objects.requireNonNull(other), site);
        case Event.COPIED -> copied(one, other, chunk.codes[++at], Event.operand(code), site);
        default -> throw new IllegalStateException("an event of kind " + Event.kind(code));
      }
      afterSwitch = false;
    }
    return at;
  }

  private void stack(Object object, @Nullable Object stack, int weight) {
    if (stack != null) {
      stacks.decode(object, weight, (Throwable) stack);
    }
  }

  private void read(Object holder, Object read, boolean isListed, int site) {
    int id = site == 0 ? NONE : tracker.idIfTracked(holder);
    if (id == NONE || !layouts.of(holder).hasReadsLogged(sites.fieldSlot(site, holder))) {
      return;
    }
    LocalsLister.Snapshot snapshot =
        isListed
            ? (LocalsLister.Snapshot) read
            : new LocalsLister.Snapshot(read, List.of(), Listing.NONE);
    int target = tracker.idIfTracked(snapshot.value());
    if (target != NONE) {
      snapshot.locals().stream()
          .mapToInt(tracker::idIfTracked)
          .filter(local -> local != NONE)
          .distinct()
          .forEach(openEpoch.epoch()::local);
      openEpoch.epoch().read(id, target, sites.idOf(site), snapshot.listing());
    }
  }

  private void field(Object holder, @Nullable Object value, int site) {
    int id = tracker.idOf(holder);
    if (id != NONE && site != 0) {
      store(holder, id, sites.fieldSlot(site, holder), value, site);
    } else if (id != NONE) {
      tracker.readAgainLater(holder);
    }
  }

  private void staticField(Class<?> owner, @Nullable Object value, int site) {
    int slot = site == 0 ? Layout.NO_SLOT : sites.staticSlot(site, owner);
    if (slot != Layout.NO_SLOT) {
      storeStatic(sites.declaringClass(site, owner), slot, value, site);
    }
  }

  private void offset(Object holder, int offset, @Nullable Object value, int site) {
    if (tracker.idOf(holder) == NONE) {
      return;
    }
    int slot = layouts.of(holder).slotAt(offset);
    // HotSpot keeps a class's statics behind the fields of its Class object.
    if (slot == Layout.NO_SLOT && holder instanceof Class<?> type) {
      storeStatic(type, layouts.ofStatics(type).slotAt(offset), value, site);
    } else {
      store(holder, slot, value, site);
    }
  }

  private void store(Object holder, int slot, @Nullable Object value, int site) {
    store(holder, tracker.idOf(holder), slot, value, site);
  }

  private void store(Object holder, int id, int slot, @Nullable Object value, int site) {
    if (id != NONE && slot != Layout.NO_SLOT) {
      write(id, slot, tracker.idOf(value), site);
      if (afterSwitch) {
        lateEvents.check(holder, id, layouts.of(holder), slot, value);
      }
    }
  }

  private void storeStatic(Class<?> type, int slot, @Nullable Object value, int site) {
    int id = tracker.staticsOf(type);
    if (id != NONE && slot != Layout.NO_SLOT) {
      Layout layout = layouts.ofStatics(type);
      int target = tracker.idOf(value);
      if (target != NONE && layout.isConstant(slot)) {
        openEpoch.epoch().makePermanent(target);
      }
      write(id, slot, target, site);
      if (afterSwitch) {
        lateEvents.check(type, id, layout, slot, value);
      }
    }
  }

  private void write(int id, int slot, int target, int site) {
    openEpoch.epoch().store(id, slot, target, sites.idOf(site));
    written(id, slot, 1);
  }

  private void cloned(Object copy, Object original, int site) {
    int siteId = sites.idOf(site);
    int id = tracker.cloned(copy, original, siteId);
    int count = id == NONE ? 0 : layouts.of(copy).slotCount(copy);
    if (count > 0) {
      tracker.copied(tracker.idOf(original), 0, copy, id, 0, count, siteId);
    }
  }

  private void copied(Object target, @Nullable Object source, long positions, int count, int site) {
    int sourceId = tracker.idOf(source);
    int id = tracker.idOf(target);
    if (id != NONE) {
      int to = Event.destinationPosition(positions);
      tracker.copied(
          sourceId, Event.sourcePosition(positions), target, id, to, count, sites.idOf(site));
      written(id, to, count);
    }
  }

  private void written(int id, int slot, int count) {
    audit.written(id);
    lateEvents.written(id, slot, count);
  }
}
