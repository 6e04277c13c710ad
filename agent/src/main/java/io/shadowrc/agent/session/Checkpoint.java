package io.shadowrc.agent.session;

import io.shadowrc.agent.control.Reply;
import io.shadowrc.agent.report.GateSection;
import io.shadowrc.agent.report.Report;
import io.shadowrc.heap.patterns.suppress.Hindsight;
import io.shadowrc.heap.patterns.suppress.Suppressions;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.sum.PatternGrowth;
import java.util.List;

/** Tells tests which cycles have died since one last asked. */
final class Checkpoint {
  private final Session session;
  private List<CyclePattern> seen = List.of();

  Checkpoint(Session session) {
    this.session = session;
  }

  synchronized Reply check(Suppressions known) {
    if (session.options().schedule() != null) {
      return cannotTell("the agent records only in windows; leave out 'window' and 'every'");
    }
    Report report = session.dump();
    if (report.incomplete() != null) {
      return cannotTell("recording has stopped: " + report.incomplete());
    }
    String doubt = session.doubtAboutTheVerdict();
    if (doubt != null) {
      return cannotTell(doubt);
    }
    List<CyclePattern> died = PatternGrowth.between(seen, report.result().patterns());
    seen = report.result().patterns();
    return Reply.done(GateSection.ofTest(report, new Hindsight(known).applyTo(died)));
  }

  private static Reply cannotTell(String why) {
    return Reply.failed(Reply.CANNOT_ATTACH, why);
  }
}
