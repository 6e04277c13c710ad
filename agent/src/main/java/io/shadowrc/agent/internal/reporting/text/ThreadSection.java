package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.count;
import static io.shadowrc.agent.internal.reporting.model.Figures.share;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.SharedClasses;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.Work;
import java.util.ArrayList;
import java.util.List;

/** The work that crossed threads, if it was counted. */
final class ThreadSection {
  private ThreadSection() {}

  static void write(Report report, TextBuilder text) {
    SharedClasses.of(report)
        .ifPresent(
            shared -> {
              text.gap();
              text.line("Work that one thread did on another's objects:");
              collectors(report, text);
              text.paragraph(shared.lead());
              classes(shared, text);
              text.gap();
            });
  }

  private static void collectors(Report report, TextBuilder text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("collector", "count updates", "of all", "scan visits", "standard error"));
    for (CollectorResult collector : report.result().collectors()) {
      Work all = collector.work();
      CrossThreadWork crossing = all.crossThread();
      if (crossing != null) {
        rows.add(
            List.of(
                collector.name(),
                count(crossing.updates()),
                share(crossing.updates(), all.increments() + all.decrements()),
                Figures.countOrEstimate(crossing.visits(), all.estimated(), crossing.visitsError()),
                all.estimated() ? Figures.error(crossing.visitsError()) : ""));
      }
    }
    text.table("lrrrr", rows);
  }

  private static void classes(SharedClasses shared, TextBuilder text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("updates", "share", "dead objects", "class"));
    for (SharedClasses.SharedClass each : shared.classes()) {
      rows.add(
          List.of(
              count(each.updates()),
              share(each.updates(), shared.allUpdates()),
              count(each.dead().objects()),
              DisplayNames.type(each.name())));
    }
    if (rows.size() > 1) {
      text.table("rrrl", rows);
    }
  }
}
