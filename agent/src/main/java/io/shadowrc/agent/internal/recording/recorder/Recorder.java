package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.agent.internal.recording.barrier.Backpressure;
import io.shadowrc.agent.internal.recording.barrier.Channel;
import io.shadowrc.heap.epoch.Epoch;
import org.jspecify.annotations.Nullable;

/** Decides when to drain the logs, when to close an epoch, and when memory forbids going on. */
public final class Recorder {
  private static final int WORTH_A_DRAIN = 4096;
  private static final long SHORT_REST_NANOS = 2_000_000;
  private static final long LONG_REST_NANOS = 50_000_000;

  /** The audit reads one slot for this many events, which keeps it a small share of the time. */
  private static final int EVENTS_PER_AUDITED_SLOT = 32;

  /** How much an epoch's verdict may cost. */
  private enum Verdict {
    NATURAL,
    FORCED,
    /** For a report: the agent keeps nothing alive, and the audit goes round as much as it can. */
    FINAL
  }

  private static final String HEAP_FULL =
      "the heap was nearly full, and the program needs it; raise -Xmx";

  private final EpochWriter writer;
  private final Channel channel;
  private final Backpressure backpressure;
  private final Throttle throttle;
  private final JvmCollector jvmCollector;
  private final Budget budget;
  private final EpochSchedule schedule;
  private final EpochSink sink;
  private final MemoryAccount account;
  private final RecorderControl control;

  /** What the threads that wait for a drain will allocate once they are released. */
  private long bytesWanted;

  private @Nullable Epoch spare;

  public Recorder(
      EpochWriter writer,
      Channel channel,
      Throttle throttle,
      JvmCollector jvmCollector,
      Budget budget,
      EpochSchedule schedule,
      EpochSink sink,
      RecorderControl control,
      MemoryAccount account) {
    this.writer = writer;
    this.channel = channel;
    this.backpressure = channel.backpressure();
    this.throttle = throttle;
    this.jvmCollector = jvmCollector;
    this.budget = budget;
    this.schedule = schedule;
    this.sink = sink;
    this.control = control;
    this.account = account;
  }

  /** To be called before the barriers open. */
  public void prepare(ExistingObjects existing) {
    existing.choose(writer);
  }

  public void begin() {
    writer.adoptExistingObjects(this::checkAdoption);
    schedule.begin(writer.trackedObjects());
  }

  /** Records until told to end, then closes the last epoch with a full verdict. */
  public void record() throws RecordingStopped {
    while (!control.toEnd()) {
      int events = serve();
      if (control.wantVerdict()) {
        closeEpoch(Verdict.FINAL);
        control.verdictGiven();
      } else if (schedule.isDue(writer.weight(), control.areFollowed())) {
        boolean force = schedule.isWorthForcing(writer.trackedObjects(), control.areFollowed());
        closeEpoch(force ? Verdict.FORCED : Verdict.NATURAL);
      } else if (events < WORTH_A_DRAIN && !backpressure.isDrainWanted()) {
        Pause.nanos(events == 0 ? LONG_REST_NANOS : SHORT_REST_NANOS);
      }
    }
    if (!closeEpoch(Verdict.FINAL)) {
      throw new RecordingStopped(
          "the JVM would not run a full collection at the end, so some objects counted as live may be dead; "
              + jvmCollector.remedy());
    }
  }

  /** Drains the logs, and makes sure of room for what the waiting threads are about to do. */
  private int serve() throws RecordingStopped {
    long asked = backpressure.drainsAsked();
    bytesWanted += backpressure.takeBytesWanted();
    int events = writer.drain();
    if (asked > backpressure.drainsDone()) {
      writer.letGo();
    }
    keepToBudget();
    if (schedule.willFill(writer.weight())) {
      writer.expect(schedule.dueWeight() + budget.eventsToClose() / 2);
    }
    if (events > 0 || bytesWanted > 0) {
      leaveRoom();
    }
    release(asked);
    return events;
  }

  /** Returns whether the verdict came from a full collection. */
  private boolean closeEpoch(Verdict verdict) throws RecordingStopped {
    if (verdict == Verdict.FINAL) {
      awaitAnalysis();
    }
    throttle.closingAnEpoch(true);
    if (verdict == Verdict.FINAL) {
      writer.letGo();
    } else {
      writer.catchUp();
    }
    boolean complete = verdict != Verdict.NATURAL && jvmCollector.collect();
    jvmCollector.heard();
    writer.conclude((int) slotsToAudit(verdict));
    throttle.closingAnEpoch(false);
    // Only now, so that the analysis has its next epoch the moment that it is done with the last.
    Epoch empty = awaitAnalysis();
    requireRoomFor(0);
    Epoch closed = writer.turnTo(empty);
    spare = null;
    closed.endAt(control.elapsedMillis());
    schedule.closed(writer.trackedObjects(), verdict != Verdict.NATURAL);
    sink.accept(closed);
    return complete;
  }

  private long slotsToAudit(Verdict verdict) {
    long slots = schedule.usualWeight();
    return verdict == Verdict.FINAL && hasRoomFor(slots) ? slots : slots / EVENTS_PER_AUDITED_SLOT;
  }

  /** Waits until the last epoch has been analysed, and returns it empty. */
  private Epoch awaitAnalysis() throws RecordingStopped {
    throttle.awaitingAnalysis(true);
    while (spare == null) {
      spare = sink.spare();
      long asked = backpressure.drainsAsked();
      bytesWanted += backpressure.takeBytesWanted();
      // A thread that waits to allocate has to wait on, for there may be no room for it.
      if (spare == null && asked > backpressure.drainsDone() && !heapLooksFull()) {
        writer.letGo();
        release(asked);
      }
    }
    throttle.awaitingAnalysis(false);
    return spare;
  }

  private boolean heapLooksFull() {
    return budget.heapLooksFull(bytesWanted, writer.growthFor(0, sink));
  }

  /** An adoption cannot be broken off to close an epoch, so all of it must fit. */
  private void checkAdoption() throws RecordingStopped {
    requireRoomFor(0);
    if (heapLooksFull()
        && (!jvmCollector.collect() || budget.heapIsFull(writer.growthFor(0, sink) / 2))) {
      throw new RecordingStopped(HEAP_FULL);
    }
  }

  /**
   * Closes the epoch while there is still room to analyse it, so that all that was seen is in the
   * report even if the recording has to stop.
   */
  private void keepToBudget() throws RecordingStopped {
    if (channel.isAbandoned()) {
      throw new RecordingStopped(HEAP_FULL);
    }
    if (!hasRoomFor(budget.eventsToClose())) {
      // The forecast is high while an epoch is being analysed.
      awaitAnalysis();
      if (!hasRoomFor(budget.eventsToClose())) {
        closeEpoch(Verdict.FORCED);
        awaitAnalysis();
        requireRoomFor(budget.eventsToGoOn());
      }
    }
  }

  private void requireRoomFor(long events) throws RecordingStopped {
    if (!hasRoomFor(events)) {
      throw new RecordingStopped(
          "the agent reached its budget of "
              + (budget.bytes() >> 20)
              + " MiB; raise the option 'memory', and -Xmx with it");
    }
  }

  /** Whether the open epoch, with so many more events, can be analysed within the budget. */
  private boolean hasRoomFor(long events) {
    // In this order: the analysis adds to the account before it takes from its forecast.
    long growth = writer.growthFor(events, sink);
    account.recorderHolds(writer.footprint() + backpressure.backlog());
    return account.bytes() + growth <= budget.bytes();
  }

  private void leaveRoom() throws RecordingStopped {
    if (heapLooksFull()) {
      awaitAnalysis();
      closeEpoch(Verdict.FORCED);
      if (heapLooksFull()) {
        awaitAnalysis();
        requireRoomFor(0);
      }
      // The first collection showed which handles are spent. Only a second frees them.
      if (budget.heapIsFull(bytesWanted)
          && (!jvmCollector.collect() || budget.heapIsFull(bytesWanted))) {
        throw new RecordingStopped(HEAP_FULL);
      }
    }
  }

  private void release(long drains) {
    bytesWanted = 0;
    throttle.drained(drains);
  }
}
