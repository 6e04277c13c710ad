package io.shadowrc.agent.record;

import io.shadowrc.agent.install.Instrumenter;
import io.shadowrc.agent.options.ClassPatterns;
import io.shadowrc.agent.rewrite.Knowledge;
import io.shadowrc.agent.track.Journal;
import io.shadowrc.agent.track.Layouts;
import io.shadowrc.agent.track.Nursery;
import io.shadowrc.agent.track.ObjectIds;
import io.shadowrc.agent.track.Sites;
import io.shadowrc.agent.track.Tracker;
import io.shadowrc.heap.epoch.Epoch;
import java.lang.instrument.Instrumentation;

/** Writes the real heap into epochs. The {@link Recorder} decides when. */
public final class Transcriber {
  private static final int BYTES_PER_SITE = 64;

  private final Instrumentation instrumentation;
  private final Instrumenter instrumenter;
  private final Knowledge knowledge;
  private final Journal journal = new Journal();
  private final ObjectIds ids = new ObjectIds();
  private final Nursery nursery;
  private final Tracker tracker;
  private final Audit audit;
  private final Races races;
  private final Decoder decoder;
  private final Inbox inbox;

  public Transcriber(
      Instrumentation instrumentation,
      Instrumenter instrumenter,
      Knowledge knowledge,
      ClassPatterns permanent,
      Inbox inbox,
      Nursery nursery) {
    this.nursery = nursery;
    this.instrumentation = instrumentation;
    this.instrumenter = instrumenter;
    this.knowledge = knowledge;
    Layouts layouts = new Layouts(instrumentation, knowledge.classes(), permanent, journal);
    Sites sites = new Sites(knowledge.sites(), layouts, journal);
    this.tracker = new Tracker(ids, layouts, knowledge.literals(), journal, nursery);
    this.audit = new Audit(ids, layouts, tracker, journal);
    this.races = new Races(tracker, journal);
    this.decoder = new Decoder(tracker, layouts, sites, journal, audit, races);
    this.inbox = inbox;
  }

  /** Takes in what is older than the agent, as far as statics and threads lead. */
  void adoptExistingObjects(Runnable guard) {
    tracker.guardAdoptions(guard);
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      tracker.adoptStatics(type);
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      tracker.idOf(thread);
    }
    nursery.open();
  }

  /** Returns about how many events there were. */
  int drain() {
    nursery.release(false, audit::read);
    int events = inbox.drain(decoder);
    audit.report();
    races.afterDrain();
    tracker.afterDrain();
    return events;
  }

  /** Drains until nothing logged before this call is kept alive by the agent. */
  void letGo() {
    drain();
    if (nursery.release(true, audit::read) || races.hasDoubts()) {
      drain();
    }
  }

  /**
   * As {@link #letGo()}, but the nursery keeps its objects: their makers may not be done with them.
   */
  void catchUp() {
    drain();
    if (races.hasDoubts()) {
      drain();
    }
  }

  /** Writes down the JVM's verdict so far, and what the audit finds. */
  void conclude(int slotsToAudit) {
    ids.sweep(journal.epoch());
    // The write that cut a dead object loose may still be in a log.
    drain();
    reviewClasses();
    audit.read(slotsToAudit);
    drain();
  }

  /** Ends the epoch that was concluded, and goes on in {@code empty}. */
  Epoch turnTo(Epoch empty) {
    Epoch closed = journal.turnTo(empty);
    ids.recycle(closed);
    return closed;
  }

  void expect(long events) {
    journal.epoch().expect(Math.toIntExact(events));
  }

  long weight() {
    return journal.epoch().weight();
  }

  int trackedObjects() {
    return ids.count();
  }

  long footprint() {
    return ids.footprint()
        + nursery.footprint()
        + journal.epoch().footprint()
        + (long) BYTES_PER_SITE * knowledge.sites().size();
  }

  private void reviewClasses() {
    knowledge.classes().forgetUnloaded();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      instrumenter.catchUp(type);
      tracker.noticeStatics(type);
    }
  }
}
