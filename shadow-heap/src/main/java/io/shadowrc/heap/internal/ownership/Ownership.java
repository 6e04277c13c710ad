package io.shadowrc.heap.internal.ownership;

import io.shadowrc.heap.epoch.EventSink;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.internal.collect.Ledger;
import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.naming.Labels;
import io.shadowrc.heap.internal.primitives.Bits;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.internal.timeline.Deaths;
import io.shadowrc.heap.internal.timeline.Operations;
import io.shadowrc.heap.internal.timeline.Timeline;
import io.shadowrc.heap.result.Judgement;
import io.shadowrc.heap.result.TrialOutcome;
import java.util.BitSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Plays each epoch once more, to follow which fields refer to each cell. A weak field's first
 * victim is always a cell that only weak fields refer to, so one pass serves every choice of them.
 */
public final class Ownership {
  /** The cycles among the dead of an epoch, or among the living. */
  public interface Cycles {
    /**
     * The cell's cycle, if all that refer to the cell are on that cycle too; otherwise negative.
     */
    int enclosing(int cell);
  }

  private final Graph graph;
  private final Timeline timeline;
  private final Deaths deaths;
  private final Labels labels;
  private final IncomingFields incoming = new IncomingFields();
  private final Evidence evidence;
  private final Surroundings surroundings;
  private final RecentWrites writes;
  private final Periods periods;
  private final @Nullable WeakTrial trial;

  /** The cells that a later operation of this epoch names, or that nothing in the heap explains. */
  private final Bits held = new Bits();

  private final Bits marked = new Bits();
  private final IntList dying = new IntList();

  // The holder, the cell and the label of each last pointer that the dying take with them.
  private final IntList bereft = new IntList();
  private final BitSet reassigned = new BitSet();
  private final BitSet written = new BitSet();
  private final BitSet writtenByTarget = new BitSet();
  private int reserved;
  private long passes;

  /** Given a ledger, it also tries the weak fields, and notes there what they free too early. */
  public Ownership(
      Graph graph,
      Timeline timeline,
      Labels labels,
      @Nullable Ledger ledger,
      Predicate<String> weak) {
    this.graph = graph;
    this.timeline = timeline;
    this.deaths = timeline.deaths();
    this.labels = labels;
    this.evidence = new Evidence(graph.symbols(), incoming);
    this.surroundings = new Surroundings(graph, labels, incoming);
    this.writes = new RecentWrites(graph.symbols());
    this.trial =
        ledger == null
            ? null
            : new WeakTrial(
                new StrongCounts(graph, timeline, labels, weak, ledger), incoming, held);
    this.periods = new Periods(graph, timeline, labels, evidence, surroundings, writes, trial);
  }

  /** To be called with the graph as the epoch left it. It leaves the graph as it finds it. */
  public void follow(Cycles dead) {
    startEpoch();
    Operations operations = timeline.operations();
    for (int index = 0; index < operations.size(); index++) {
      advanceTo(Operations.timeOf(index) - 1);
      play(operations, index, dead);
      if (operations.releasesTarget(index)) {
        release(operations.target(index), Operations.timeOfTargetRelease(index), dead);
      }
      if (operations.releasesHolder(index)) {
        release(operations.holder(index), Operations.timeOfHolderRelease(index), dead);
      }
    }
    if (trial != null) {
      trial.endEpoch(Operations.timeOf(operations.size()));
    }
  }

  /**
   * Judges the living as if the run ended now. Unless it does, that lasts only until the next call.
   */
  public void judgeTheLiving(IntList living, Cycles cycles, boolean isTheEnd) {
    passes++;
    evidence.forgetThePresent();
    markAllBelowStatics(living);
    if (trial != null) {
      trial.heedsLosses(isTheEnd);
    }
    for (int index = 0; index < living.size(); index++) {
      int cell = living.get(index);
      if (isFollowed(cell)) {
        periods.survives(cell, marked.contains(cell), held.contains(cell), numberOf(cycles, cell));
      }
    }
    marked.clear();
    if (trial != null) {
      trial.heedsLosses(true);
    }
  }

  /** What these labels would have done as weak ones, beside the annotated. */
  public Judgement judge(BitSet weak) {
    return evidence
        .against(weak, label -> labels.get(label).traits().contains(Field.Trait.WEAK))
        .judgement(evidence.isCompleteFor(weak), graph.symbols(), labels);
  }

  /**
   * Whether a cell that only these labels refer to was ever kept alive by a member of its cycle.
   */
  public boolean isOutlived(BitSet weak) {
    return evidence.against(weak, label -> false).outlived > 0;
  }

  /** Whether these labels were all that held some cell which its holder made for a final field. */
  public boolean losesAFinalPart(BitSet weak) {
    return evidence.against(weak, label -> false).finalParts > 0;
  }

  /** Whether its targets put themselves there, as in {@code child.parent = this}. */
  public boolean isWrittenByItsTarget(int label) {
    return writtenByTarget.get(label);
  }

  /** Whether some field with this label has had a pointer overwritten. */
  public boolean isReassigned(int label) {
    return reassigned.get(label);
  }

  /** Absent unless weak fields are tried. */
  public @Nullable TrialOutcome trialOutcome() {
    return trial == null ? null : trial.outcome();
  }

  /** Bytes of memory in use. */
  public long footprint() {
    return incoming.footprint()
        + evidence.footprint()
        + periods.footprint()
        + 2 * held.footprint()
        + dying.footprint()
        + bereft.footprint()
        + (trial == null ? 0 : trial.footprint());
  }

  private void startEpoch() {
    passes++;
    evidence.forgetThePresent();
    if (graph.limit() > reserved) {
      reserved = graph.limit();
      incoming.reserve(reserved);
      periods.reserve(reserved);
      held.reserve(reserved);
      marked.reserve(reserved);
      if (trial != null) {
        trial.reserve(reserved);
      }
    }
    timeline.undoWrites(graph);
    surroundings.allowFor(timeline.operations().size());
    IntList heldAtStart = timeline.heldAtStart();
    for (int index = 0; index < heldAtStart.size(); index++) {
      held.add(heldAtStart.get(index));
    }
  }

  private void play(Operations operations, int index, Cycles dead) {
    int holder = operations.holder(index);
    switch (operations.kind(index)) {
      case Operations.NEW -> allocate(holder);
      case Operations.STORE, Operations.MOVE -> write(operations, index, dead);
      case Operations.HOLD -> hold(holder);
      case Operations.READ, Operations.THREAD -> observe(operations, index);
      default -> {}
    }
  }

  private void allocate(int cell) {
    incoming.clear(cell);
    periods.born(cell);
    held.add(cell);
    if (trial != null) {
      trial.allocate(cell);
    }
    if (!timeline.holdsAreInferred()) {
      hold(cell);
    }
  }

  /** A stated hold counts as an array's element does: it is never weak. */
  private void hold(int cell) {
    link(Graph.NULL, Labels.ELEMENT, cell);
    if (trial != null) {
      trial.hold(cell);
    }
  }

  private void observe(Operations operations, int index) {
    int holder = operations.holder(index);
    if (trial == null) {
      return;
    }
    if (operations.kind(index) == Operations.THREAD) {
      trial.switchTo(operations.thread(index));
      return;
    }
    for (int at = index + 1;
        at < operations.size() && operations.kind(at) == Operations.LOCAL;
        at++) {
      trial.local(operations.holder(at));
      periods.seenInALocal(operations.holder(at));
    }
    if (trial.read(
        holder, operations.target(index), operations.site(index), operations.listing(index))) {
      periods.usedAfterFree(operations.target(index), operations.site(index));
    }
  }

  private void write(Operations operations, int index, Cycles dead) {
    int holder = operations.holder(index);
    int slot = operations.address(index) - graph.firstAddress(holder);
    int label = Labels.at(labels.slotsOf(graph.origin(holder)), slot);
    int old = operations.oldTarget(index);
    int target = operations.target(index);
    int time = Operations.timeOf(index);
    writes.add(holder, slot, operations.site(index));
    if (target != Graph.NULL && !written.get(label)) {
      noteFirstWrite(holder, label, target);
    }
    periods.named(holder);
    link(holder, label, target);
    boolean kills = old != Graph.NULL && deaths.timeOf(old) == time;
    if (kills) {
      judgeTheDying(old, true, dead);
    } else {
      unlink(holder, label, old, true);
    }
    graph.store(operations.address(index), target);
    advanceTo(time);
    if (trial != null) {
      trial.store(holder, label, old, target, writes.site());
    }
    if (old != Graph.NULL) {
      reassigned.set(label);
      settle(Transfer.Kind.OVERWRITTEN, writes.site(), old);
    }
  }

  private void noteFirstWrite(int holder, int label, int target) {
    String writer = graph.symbols().site(writes.site()).className();
    written.set(label);
    writtenByTarget.set(
        label,
        writer.equals(graph.type(target).name()) && !writer.equals(graph.type(holder).name()));
  }

  private void release(int cell, int time, Cycles dead) {
    boolean isStated = !timeline.holdsAreInferred();
    boolean kills = deaths.timeOf(cell) == time;
    if (kills) {
      judgeTheDying(cell, false, dead);
    } else if (isStated) {
      unlink(Graph.NULL, Labels.ELEMENT, cell, false);
    }
    held.remove(cell);
    advanceTo(time);
    if (trial != null && isStated) {
      trial.release(cell);
    }
    if (kills || isStated) {
      settle(Transfer.Kind.HOLDER_RELEASED, EventSink.UNKNOWN_SITE, cell);
    }
  }

  private void link(int holder, int label, int target) {
    if (target != holder && isFollowed(target)) {
      if (incoming.isEmpty(target)) {
        periods.gainsOnlyField(target, isPart(holder, label, target));
      } else if (incoming.count(target, label) == 0) {
        periods.gainsField(target);
      } else {
        periods.gainsPointer(target);
      }
      incoming.add(target, label);
    }
  }

  /**
   * A final or lazily filled field that is the first to point to a younger cell holds what its
   * holder made.
   */
  private boolean isPart(int holder, int label, int target) {
    return labels.isFilledByItsHolder(label) && graph.isOlder(holder, target);
  }

  private void unlink(int holder, int label, int target, boolean isOverwritten) {
    if (target != holder && isFollowed(target)) {
      if (incoming.count(target, label) == 1) {
        periods.losesField(target, isOverwritten, held.contains(target));
        bereft.add(holder);
        bereft.add(target);
        bereft.add(label == Labels.ELEMENT && holder == Graph.NULL ? Tally.NO_OWNER : label);
      }
      incoming.remove(target, label);
    }
  }

  /** Lists all that dies with {@code first}, and takes their pointers from the living. */
  private void judgeTheDying(int first, boolean isOverwritten, Cycles dead) {
    int time = deaths.timeOf(first);
    marked.add(first);
    dying.add(first);
    for (int index = 0; index < dying.size(); index++) {
      int cell = dying.get(index);
      if (incoming.onlyLabel(cell) != Labels.ELEMENT
          && !incoming.isEmpty(cell)
          && isFollowed(cell)) {
        periods.dies(cell, first, isOverwritten, numberOf(dead, cell));
      }
      int address = graph.firstAddress(cell);
      int slots = graph.slotCount(cell);
      for (int slot = 0; slot < slots; slot++) {
        int son = graph.load(address + slot);
        if (son != Graph.NULL && deaths.timeOf(son) > time) {
          unlink(cell, Labels.at(labels.slotsOf(graph.origin(cell)), slot), son, false);
        } else if (son != Graph.NULL && marked.add(son)) {
          dying.add(son);
        }
      }
    }
  }

  /** Once all the pointers are gone that go at this moment. */
  private void settle(Transfer.Kind kind, int site, int first) {
    while (!dying.isEmpty()) {
      int cell = dying.pop();
      marked.remove(cell);
      incoming.clear(cell);
      if (trial != null) {
        trial.died(cell);
      }
    }
    while (!bereft.isEmpty()) {
      int label = bereft.pop();
      int cell = bereft.pop();
      int holder = bereft.pop();
      // What is younger than the holder, such as an iterator, is not what keeps it.
      int keeper = holder != Graph.NULL && graph.isOlder(holder, first) ? holder : first;
      periods.lostField(cell, label, kind, site, keeper);
    }
  }

  private void advanceTo(int time) {
    if (trial != null) {
      trial.advanceTo(time);
    }
  }

  private void markAllBelowStatics(IntList living) {
    IntList stack = new IntList();
    for (int index = 0; index < living.size(); index++) {
      if (graph.isRoot(living.get(index))) {
        stack.add(living.get(index));
      }
    }
    while (!stack.isEmpty()) {
      int cell = stack.pop();
      if (marked.add(cell)) {
        graph.pushSons(cell, stack);
      }
    }
  }

  /** No cycle of another pass has the same number. */
  private long numberOf(Cycles cycles, int cell) {
    int cycle = cycles.enclosing(cell);
    return cycle < 0 ? cycle : passes << Integer.SIZE | cycle;
  }

  /** No runtime frees a literal or a class, whatever refers to it. */
  private boolean isFollowed(int cell) {
    return cell != Graph.NULL && !(graph.isPermanent(cell) && timeline.holdsAreInferred());
  }
}
