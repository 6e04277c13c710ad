package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.amount;
import static io.shadowrc.agent.internal.reporting.model.Figures.bytes;
import static io.shadowrc.agent.internal.reporting.model.Figures.count;
import static io.shadowrc.agent.internal.reporting.model.Figures.share;

import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Headline;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Savings;
import io.shadowrc.agent.internal.reporting.model.TrialWords;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.ScanWork;
import java.util.ArrayList;
import java.util.List;

/** The parts that the summary and the text report share. */
final class Overview {
  /** The last column, which is left out if it would be empty. */
  private static final int SAVED = 7;

  private Overview() {}

  /** The subject, the headline and any collectors side by side. */
  static void write(Report report, TextBuilder text) {
    text.line("ShadowRC: " + report.subject());
    if (report.incomplete() != null) {
      text.paragraph("INCOMPLETE: ", report.incomplete());
    }
    Headline headline = Headline.of(report);
    text.paragraph((headline.deaths() + " " + headline.outcome().text()).stripLeading());
    if (!headline.savings().isEmpty()) {
      text.paragraph(headline.savings().text());
    }
    Watch watch = report.watch();
    if (watch != null && watch.coverage() != null) {
      text.paragraph("Windows: ", watch.coverage().describe());
    }
    text.gap();
    if (report.sampling() == null) {
      collectors(report, text);
      ThreadSection.write(report, text);
    }
  }

  private static void collectors(Report report, TextBuilder text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "collector",
            "reclaimed",
            "leaked",
            "of dead",
            "leaked bytes",
            "tenured",
            "scan visits",
            "saved"));
    for (CollectorResult collector : report.result().collectors()) {
      ScanWork scans = collector.work().programOrAll();
      Amount leaked = collector.total().leaked();
      rows.add(
          List.of(
              collector.name(),
              count(collector.total().reclaimed().objects()),
              count(leaked.objects()),
              share(leaked.objects(), report.result().jvm().dead().objects()),
              bytes(leaked.bytes()),
              count(collector.total().tenured().objects()),
              Figures.visits(scans),
              Savings.brief(scans.saving())));
    }
    boolean isCompared = rows.stream().skip(1).anyMatch(row -> !row.get(SAVED).isEmpty());
    int columns = isCompared ? SAVED + 1 : SAVED;
    text.table(
        "l" + "r".repeat(columns - 1), rows.stream().map(row -> row.subList(0, columns)).toList());
    String startUp = Savings.startUp(report.result());
    if (!startUp.isEmpty()) {
      text.paragraph("  ", startUp);
    }
    if (report.result().collectors().stream().anyMatch(each -> each.work().estimated())) {
      text.line("  ~ estimated from a sample of the scans");
    }
    for (CollectorResult collector : report.result().collectors()) {
      String name = "  " + collector.name();
      TrialWords.of(collector).forEach(line -> text.line("  " + line));
      if (collector.awaiting().objects() > 0) {
        text.line(name + " has yet to look at " + amount(collector.awaiting()));
      }
    }
  }
}
