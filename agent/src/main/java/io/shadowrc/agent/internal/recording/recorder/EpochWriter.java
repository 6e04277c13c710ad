package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.agent.internal.options.ClassPatterns;
import io.shadowrc.agent.internal.recording.install.Instrumenter;
import io.shadowrc.agent.internal.recording.rewrite.ProgramMetadata;
import io.shadowrc.agent.internal.recording.tracking.Layouts;
import io.shadowrc.agent.internal.recording.tracking.ObjectIds;
import io.shadowrc.agent.internal.recording.tracking.OpenEpoch;
import io.shadowrc.agent.internal.recording.tracking.ReachableCount;
import io.shadowrc.agent.internal.recording.tracking.RecheckQueue;
import io.shadowrc.agent.internal.recording.tracking.Sites;
import io.shadowrc.agent.internal.recording.tracking.Tracker;
import io.shadowrc.heap.epoch.Epoch;
import java.lang.instrument.Instrumentation;

/** Writes the real heap into epochs. The {@link Recorder} decides when. */
public final class EpochWriter {
  /** The agent's own classes, the index of its jar, and the tables that never grow. */
  private static final long FIXED_BYTES = 4 << 20;

  private static final int BYTES_PER_EVENT = 16;

  /** An object takes an event to be born, and at least one more to be kept or attributed. */
  private static final int EVENTS_PER_OBJECT = 2;

  private final Instrumentation instrumentation;
  private final Instrumenter instrumenter;
  private final ProgramMetadata metadata;
  private final OpenEpoch openEpoch = new OpenEpoch();
  private final ObjectIds ids = new ObjectIds();
  private final RecheckQueue rechecks;
  private final Layouts layouts;
  private final Sites sites;
  private final Tracker tracker;
  private final Audit audit;
  private final LateEvents lateEvents;
  private final Decoder decoder;
  private final LogMerger logs;

  /** Of the epoch that was closed last, which keeps its memory and comes back as the next. */
  private long closedBytes;

  public EpochWriter(
      Instrumentation instrumentation,
      Instrumenter instrumenter,
      ProgramMetadata metadata,
      ClassPatterns permanent,
      boolean countsThreads,
      LogMerger logs,
      RecheckQueue rechecks) {
    this.rechecks = rechecks;
    this.instrumentation = instrumentation;
    this.instrumenter = instrumenter;
    this.metadata = metadata;
    this.layouts =
        new Layouts(
            instrumentation, metadata.classes()::factsOf, permanent, metadata.reads(), openEpoch);
    this.sites = new Sites(metadata.sites(), layouts, openEpoch);
    this.tracker = new Tracker(ids, layouts, metadata.literals(), openEpoch, rechecks);
    this.audit = new Audit(ids, layouts, tracker, openEpoch);
    this.lateEvents = new LateEvents(tracker);
    this.decoder =
        new Decoder(
            tracker,
            layouts,
            sites,
            openEpoch,
            audit,
            lateEvents,
            countsThreads || !metadata.reads().isEmpty());
    this.logs = logs;
  }

  /** Whether statics and threads lead to no more than so many objects. */
  boolean reachesAtMost(long objects) {
    ReachableCount count = new ReachableCount(layouts, objects);
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      count.addStatics(type);
    }
    Thread.getAllStackTraces().keySet().forEach(count::add);
    return count.isWithinLimit();
  }

  /** See {@link Tracker#readAtMost}. */
  void readAtMost(long objects, Runnable listener) {
    tracker.readAtMost(objects, listener);
  }

  /** Takes in what is older than the agent, as far as statics and threads lead. */
  void adoptExistingObjects(Runnable guard) {
    tracker.guardAdoptions(guard);
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      tracker.adoptStatics(type);
    }
    if (!tracker.isShallow()) {
      Thread.getAllStackTraces().keySet().forEach(tracker::idOf);
    }
    rechecks.open();
  }

  /** Returns about how many events there were. */
  int drain() {
    rechecks.release(false, audit::read);
    int events = logs.drain(decoder);
    audit.report();
    lateEvents.afterDrain();
    tracker.afterDrain();
    return events;
  }

  /** Drains until nothing logged before this call is kept alive by the agent. */
  void letGo() {
    drain();
    if (rechecks.release(true, audit::read) || lateEvents.hasMismatches()) {
      drain();
    }
  }

  /**
   * As {@link #letGo()}, but the recheck queue keeps its objects: their makers may not be done with
   * them.
   */
  void catchUp() {
    drain();
    if (lateEvents.hasMismatches()) {
      drain();
    }
  }

  /** Writes down the JVM's verdict so far, and what the audit finds. */
  void conclude(int slotsToAudit) {
    ids.sweep(openEpoch.epoch());
    // The write that cut a dead object loose may still be in a log.
    drain();
    reviewClasses();
    audit.read(slotsToAudit);
    drain();
  }

  /** Ends the epoch that was concluded, and goes on in {@code empty}. */
  Epoch turnTo(Epoch empty) {
    Epoch closed = openEpoch.turnTo(empty);
    ids.recycle(closed);
    closedBytes = closed.footprint();
    return closed;
  }

  void expect(long events) {
    openEpoch.epoch().expect(Math.toIntExact(events));
  }

  long weight() {
    return openEpoch.epoch().weight();
  }

  int trackedObjects() {
    return ids.count();
  }

  long footprint() {
    return FIXED_BYTES
        + metadata.footprint()
        + layouts.footprint()
        + sites.footprint()
        + ids.footprint()
        + rechecks.footprint()
        + openEpoch.epoch().footprint()
        + closedBytes;
  }

  /** About how many bytes are yet to be claimed, if the open epoch gets so many more events. */
  long growthFor(long events, EpochSink sink) {
    Epoch epoch = openEpoch.epoch();
    long objects = events / EVENTS_PER_OBJECT;
    long listBytes = BYTES_PER_EVENT * (epoch.mostChanges() + events);
    return ids.growthFor(objects)
        + (events > 0 && listBytes > epoch.footprint() ? listBytes * 3 / 2 - epoch.footprint() : 0)
        + sink.growthFor(epoch.allocations() + objects, epoch.weight() + events);
  }

  private void reviewClasses() {
    metadata.classes().forgetUnloaded();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      instrumenter.catchUp(type);
      tracker.noticeStatics(type);
    }
  }
}
