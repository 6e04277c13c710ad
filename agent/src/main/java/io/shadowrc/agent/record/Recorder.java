package io.shadowrc.agent.record;

import io.shadowrc.agent.barrier.Channel;
import io.shadowrc.agent.barrier.Gate;
import io.shadowrc.agent.options.Gc;
import io.shadowrc.heap.epoch.Epoch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Decides when to drain the logs, when to close an epoch, and when memory forbids going on. */
public final class Recorder {
  private static final int WORTH_A_DRAIN = 4096;
  private static final long SHORT_REST_NANOS = 2_000_000;
  private static final long LONG_REST_NANOS = 50_000_000;

  /** The audit reads one slot for this many events, which keeps it a small share of the time. */
  private static final int EVENTS_PER_AUDITED_SLOT = 32;

  // While someone follows the results, epochs also close by the clock. Each costs as much as the
  // live heap.
  private static final long FOLLOWED_EPOCH_NANOS = 1_000_000_000;
  private static final long FOLLOWED_NANOS_PER_OBJECT = 5_000;
  private static final int FORCED_IS_RARER = 5;

  /** How much an epoch's verdict may cost. */
  private enum Verdict {
    NATURAL,
    FORCED,
    /** For a report: the agent keeps nothing alive, and the audit goes round as much as it can. */
    FINAL
  }

  private static final String HEAP_FULL =
      "the heap was nearly full, and the program needs it; raise -Xmx";

  private final Transcriber transcriber;
  private final Channel channel;
  private final Gate gate;
  private final Keeper keeper;
  private final Witness witness;
  private final Budget budget;
  private final Gc gc;
  private final EpochSink sink;
  private final LongConsumer footprints;
  private final Orders orders;
  private long lastCloseNanos = System.nanoTime();
  private long survivors;
  private boolean isFirstEpoch = true;

  /** What the threads that wait for a drain will allocate once they are released. */
  private long bytesWanted;

  private @Nullable Epoch spare;

  /** {@code footprints} hears how many bytes the agent holds, each time that is checked. */
  public Recorder(
      Transcriber transcriber,
      Channel channel,
      Keeper keeper,
      Witness witness,
      Budget budget,
      Gc gc,
      EpochSink sink,
      Orders orders,
      LongConsumer footprints) {
    this.transcriber = transcriber;
    this.channel = channel;
    this.gate = channel.gate;
    this.keeper = keeper;
    this.witness = witness;
    this.budget = budget;
    this.gc = gc;
    this.sink = sink;
    this.orders = orders;
    this.footprints = footprints;
  }

  public void begin() {
    transcriber.adoptExistingObjects(this::checkAdoption);
    survivors = transcriber.trackedObjects();
  }

  /** Records until told to end, then closes the last epoch with a full verdict. */
  public void record() throws RecordingStopped {
    while (!orders.toEnd()) {
      int events = serve();
      if (orders.wantVerdict()) {
        closeEpoch(Verdict.FINAL);
        orders.verdictGiven();
      } else if (isEpochDue(orders.areFollowed())) {
        boolean force = gc == Gc.FORCE || budget.isCrowdedBy(transcriber.trackedObjects());
        closeEpoch(force ? Verdict.FORCED : Verdict.NATURAL);
      } else if (events < WORTH_A_DRAIN && gate.drainsAsked == gate.drainsDone) {
        rest(events == 0 ? LONG_REST_NANOS : SHORT_REST_NANOS);
      }
    }
    if (!closeEpoch(Verdict.FINAL)) {
      throw new RecordingStopped(
          "the JVM would not run a full collection at the end, so some objects counted as live may be dead; "
              + witness.remedy());
    }
  }

  /** Drains the logs, and makes sure of room for what the waiting threads are about to do. */
  private int serve() throws RecordingStopped {
    long asked = gate.drainsAsked;
    bytesWanted += gate.takeBytesWanted();
    int events = transcriber.drain();
    if (asked > gate.drainsDone) {
      transcriber.letGo();
    }
    checkBudget();
    if (events > 0 || bytesWanted > 0) {
      leaveRoom();
    }
    release(asked);
    return events;
  }

  private boolean isEpochDue(boolean followed) {
    long due = isFirstEpoch ? budget.firstEpochWeight(survivors) : budget.epochWeight(survivors);
    if (transcriber.weight() >= due) {
      return true;
    }
    if (transcriber.weight() >= due / 8 && gc == Gc.FORCE) {
      transcriber.expect(due);
    }
    long interval = Math.max(FOLLOWED_EPOCH_NANOS, survivors * FOLLOWED_NANOS_PER_OBJECT);
    long age = followed ? System.nanoTime() - lastCloseNanos : 0;
    if (gc == Gc.FORCE) {
      return age > FORCED_IS_RARER * interval && transcriber.weight() > 0;
    }
    return (transcriber.weight() >= due / 8 || age > interval) && witness.hasCollected();
  }

  /** Returns whether the verdict came from a full collection. */
  private boolean closeEpoch(Verdict verdict) throws RecordingStopped {
    if (verdict == Verdict.FINAL) {
      awaitAnalysis();
      transcriber.letGo();
    } else {
      transcriber.catchUp();
    }
    boolean complete = verdict != Verdict.NATURAL && witness.collect();
    witness.heard();
    int share = verdict == Verdict.FINAL ? 1 : EVENTS_PER_AUDITED_SLOT;
    transcriber.conclude((int) (budget.epochWeight(survivors) / share));
    // Only now, so that the analyst has its next epoch the moment that it is done with the last.
    Epoch closed = transcriber.turnTo(awaitAnalysis());
    spare = null;
    isFirstEpoch = false;
    lastCloseNanos = System.nanoTime();
    closed.endAt(orders.elapsedMillis());
    survivors = transcriber.trackedObjects();
    sink.accept(closed);
    return complete;
  }

  /** Waits until the last epoch has been analysed, and returns it empty. */
  private Epoch awaitAnalysis() throws RecordingStopped {
    keeper.awaitingAnalysis(true);
    while (spare == null) {
      spare = sink.spare();
      long asked = gate.drainsAsked;
      bytesWanted += gate.takeBytesWanted();
      // A thread that waits to allocate has to wait on, for there may be no room for it.
      if (spare == null && asked > gate.drainsDone && !heapLooksFull()) {
        transcriber.letGo();
        release(asked);
      }
    }
    keeper.awaitingAnalysis(false);
    return spare;
  }

  private boolean heapLooksFull() {
    return budget.heapLooksFull(bytesWanted, transcriber.weight() + sink.unanalysed());
  }

  /** An adoption cannot be broken off to close an epoch, so all of it must fit. */
  private void checkAdoption() throws RecordingStopped {
    long toCome = budget.stillToClaim(transcriber.weight());
    checkFootprint(toCome);
    if (heapLooksFull() && (!witness.collect() || budget.heapIsFull(toCome / 2))) {
      throw new RecordingStopped(HEAP_FULL);
    }
  }

  private void checkBudget() throws RecordingStopped {
    if (channel.abandoned) {
      throw new RecordingStopped(HEAP_FULL);
    }
    if (budget.mayBeExceeded(footprint(), sink.unanalysed())) {
      awaitAnalysis();
    }
    checkFootprint(0);
  }

  private void checkFootprint(long bytesToCome) throws RecordingStopped {
    long footprint = footprint();
    footprints.accept(footprint);
    if (footprint + bytesToCome > budget.bytes()) {
      throw new RecordingStopped(
          "the agent reached its budget of "
              + (budget.bytes() >> 20)
              + " MiB; raise the option 'memory', and -Xmx with it");
    }
  }

  private long footprint() {
    return transcriber.footprint() + sink.footprint() + gate.backlog;
  }

  private void leaveRoom() throws RecordingStopped {
    if (heapLooksFull()) {
      awaitAnalysis();
      transcriber.letGo();
      closeEpoch(Verdict.FORCED);
      if (heapLooksFull()) {
        awaitAnalysis();
        checkBudget();
      }
      // The first collection showed which handles are spent. Only a second frees them.
      if (budget.heapIsFull(bytesWanted)
          && (!witness.collect() || budget.heapIsFull(bytesWanted))) {
        throw new RecordingStopped(HEAP_FULL);
      }
    }
  }

  private void release(long drains) {
    bytesWanted = 0;
    gate.drainsDone = Math.max(gate.drainsDone, drains);
    keeper.wakeIfDue();
  }

  /** Sleeps, unless someone needs the recorder. */
  public static void rest(long nanos) {
    LockSupport.parkNanos(nanos);
    // The program may interrupt every thread, and an interrupted thread cannot park.
    Thread.interrupted();
  }
}
