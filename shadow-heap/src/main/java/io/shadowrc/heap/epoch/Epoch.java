package io.shadowrc.heap.epoch;

import io.shadowrc.heap.internal.primitives.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A batch of events, and the ids found dead at its end. It is all that a shadow heap is ever told,
 * whether it follows a live program, a trace or a scenario.
 */
public final class Epoch implements EventSink {
  /** Where the references from local variables come from. */
  public enum Holds {
    /** From the events and the verdict, since barriers never see a stack. */
    INFERRED,
    /** From {@link #hold} and {@link #drop}. The dead must be exactly the unreachable. */
    STATED
  }

  private static final int ALLOCATE = 0;
  private static final int ATTRIBUTE = 1;
  private static final int STORE = 2;
  private static final int COPY = 3;
  private static final int OBSERVE = 4;
  private static final int MAKE_PERMANENT = 5;
  private static final int HOLD = 6;
  private static final int DROP = 7;
  private static final int COLLECT = 8;
  private static final int DECLARE_PERMANENT = 9;
  private static final int STACK = 10;
  private static final int THREAD = 11;
  private static final int LOCAL = 12;
  private static final int READ = 13;

  private static final List<Listing> LISTINGS = List.of(Listing.values());

  // An event is four ints, the first of which packs its kind and its site. A copy is eight.
  private static final int WIDTH = 4;
  private static final int KIND_BITS = 4;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  private static final int RECENT = 256;

  // Where they are among the events, by id. Most attributions can amend one, and need no event.
  private final int[] recentAllocations = new int[RECENT];
  private final Holds holds;
  private final IntList events = new IntList();
  private final IntList dead = new IntList();
  private final List<CellType> types = new ArrayList<>();
  private final List<Site> sites = new ArrayList<>();
  private final List<int[]> stacks = new ArrayList<>();
  private final Map<Integer, String> names = new HashMap<>();
  private long weight;
  private long slotsCopied;
  private int allocations;
  private boolean namesThreads;
  private long elapsedMillis;

  public Epoch(Holds holds) {
    this.holds = holds;
    Arrays.fill(recentAllocations, -1);
  }

  /** Makes room for so many events in all, which is cheaper than growing to that bit by bit. */
  public void expect(int count) {
    events.reserve((long) WIDTH * count);
  }

  /** Gives the type the next type id. */
  public void declare(CellType type) {
    types.add(type);
  }

  /** Gives the site the next site id. */
  public void declare(Site site) {
    sites.add(site);
  }

  /** Names an object allocated in this epoch, so that the result lists its outcome by name. */
  public void name(int id, String name) {
    names.put(id, name);
  }

  @Override
  public void allocate(int id, int type, int length, int site) {
    recentAllocations[id & (RECENT - 1)] = events.size();
    add(ALLOCATE, site, id, type, length);
    allocations++;
  }

  @Override
  public void attribute(int id, int site) {
    int at = recentAllocations[id & (RECENT - 1)];
    if (at >= 0 && events.get(at + 1) == id) {
      events.set(at, site << KIND_BITS | ALLOCATE);
      weight++;
    } else {
      add(ATTRIBUTE, site, id, 0, 0);
    }
  }

  @Override
  public void store(int holder, int slot, int target, int site) {
    add(STORE, site, holder, slot, target);
  }

  @Override
  public void copy(int source, int sourceSlot, int holder, int slot, int count, int site) {
    add(COPY, site, holder, slot, count);
    add(COPY, site, source, sourceSlot, 0);
    weight += count;
    slotsCopied += count;
  }

  @Override
  public void observe(int holder, int slot, int target) {
    add(OBSERVE, UNKNOWN_SITE, holder, slot, target);
  }

  @Override
  public void makePermanent(int id) {
    add(MAKE_PERMANENT, UNKNOWN_SITE, id, 0, 0);
  }

  @Override
  public void declarePermanent(int id) {
    add(DECLARE_PERMANENT, UNKNOWN_SITE, id, 0, 0);
  }

  @Override
  public void hold(int id) {
    requireStatedHolds();
    add(HOLD, UNKNOWN_SITE, id, 0, 0);
  }

  @Override
  public void drop(int id) {
    requireStatedHolds();
    add(DROP, UNKNOWN_SITE, id, 0, 0);
  }

  @Override
  public void collect() {
    add(COLLECT, UNKNOWN_SITE, 0, 0, 0);
  }

  @Override
  public void stack(int id, int weight, int[] frames) {
    add(STACK, UNKNOWN_SITE, id, weight, stacks.size());
    stacks.add(frames.clone());
  }

  @Override
  public void thread(int number) {
    add(THREAD, UNKNOWN_SITE, number, 0, 0);
    namesThreads = true;
  }

  /** Whether any of its events is a change of {@link #thread}. */
  public boolean namesThreads() {
    return namesThreads;
  }

  @Override
  public void local(int id) {
    add(LOCAL, UNKNOWN_SITE, id, 0, 0);
  }

  @Override
  public void read(int holder, int target, int site, Listing locals) {
    add(READ, site, holder, target, LISTINGS.indexOf(locals));
  }

  /** Adds an object to the verdict: nothing can reach it at the end of this epoch. */
  public void markDead(int id) {
    dead.add(id);
  }

  /** Notes how long the program had been watched when this epoch ended. */
  public void endAt(long millis) {
    elapsedMillis = millis;
  }

  /** Sends the events, in order, to {@code sink}. */
  public void replay(EventSink sink) {
    for (int at = 0; at < events.size(); at += WIDTH) {
      int site = events.get(at) >>> KIND_BITS;
      int a = events.get(at + 1);
      int b = events.get(at + 2);
      int c = events.get(at + 3);
      switch (events.get(at) & KIND_MASK) {
        case ALLOCATE -> sink.allocate(a, b, c, site);
        case ATTRIBUTE -> sink.attribute(a, site);
        case STORE -> sink.store(a, b, c, site);
        case COPY -> {
          at += WIDTH;
          sink.copy(events.get(at + 1), events.get(at + 2), a, b, c, site);
        }
        case OBSERVE -> sink.observe(a, b, c);
        case MAKE_PERMANENT -> sink.makePermanent(a);
        case DECLARE_PERMANENT -> sink.declarePermanent(a);
        case HOLD -> sink.hold(a);
        case DROP -> sink.drop(a);
        case COLLECT -> sink.collect();
        case STACK -> sink.stack(a, b, stacks.get(c));
        case THREAD -> sink.thread(a);
        case LOCAL -> sink.local(a);
        case READ -> sink.read(a, b, site, LISTINGS.get(c));
        default -> throw new AssertionError();
      }
    }
  }

  public Holds holds() {
    return holds;
  }

  public List<CellType> declaredTypes() {
    return Collections.unmodifiableList(types);
  }

  public List<Site> declaredSites() {
    return Collections.unmodifiableList(sites);
  }

  public Map<Integer, String> names() {
    return Collections.unmodifiableMap(names);
  }

  public int allocations() {
    return allocations;
  }

  /** The most slots and objects that the events can change. */
  public long mostChanges() {
    return events.size() / WIDTH + slotsCopied;
  }

  public int deadCount() {
    return dead.size();
  }

  public int deadId(int index) {
    return dead.get(index);
  }

  public long elapsedMillis() {
    return elapsedMillis;
  }

  /** Counts work or memory that the events alone do not show, as so many events. */
  public void addWeight(long events) {
    weight += events;
  }

  /** The number of events, with a copy counted once for each of its slots, and what was added. */
  public long weight() {
    return weight;
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return events.footprint() + dead.footprint();
  }

  /** Empties the epoch and keeps its memory, to be filled with the next. */
  public void clear() {
    events.clear();
    Arrays.fill(recentAllocations, -1);
    dead.clear();
    types.clear();
    sites.clear();
    stacks.clear();
    names.clear();
    weight = 0;
    slotsCopied = 0;
    allocations = 0;
    namesThreads = false;
  }

  private void add(int kind, int site, int a, int b, int c) {
    int at = events.extend(WIDTH);
    events.set(at, site << KIND_BITS | kind);
    events.set(at + 1, a);
    events.set(at + 2, b);
    events.set(at + 3, c);
    weight++;
  }

  private void requireStatedHolds() {
    if (holds != Holds.STATED) {
      throw new IllegalStateException("hold and drop need an epoch whose holds are STATED");
    }
  }
}
