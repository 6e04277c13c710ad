package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.amount;
import static io.shadowrc.agent.internal.reporting.model.Figures.bytes;
import static io.shadowrc.agent.internal.reporting.model.Figures.count;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.OwnClasses;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Savings;
import io.shadowrc.agent.internal.reporting.model.TrialWords;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.internal.naming.ClassNames;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.Capacity;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Names;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** What the text report says of one collector. */
final class CollectorSection {
  private static final int ROWS = 8;
  private static final int OTHER_ROWS = 4;
  private static final int NAMES = 200;

  private static final Comparator<Row> HEAVIEST =
      Comparator.comparingLong((Row row) -> -row.outcome().leaked().bytes())
          .thenComparingLong(row -> -row.outcome().tenured().bytes())
          .thenComparingLong(row -> -row.outcome().reclaimed().bytes())
          .thenComparing(Row::label);

  private record Row(String label, boolean own, Population jvm, Outcome outcome) {}

  private final Report report;
  private final TextBuilder text;
  private final OwnClasses ownClasses;
  private final Map<String, Population> jvmClasses;

  CollectorSection(Report report, TextBuilder text) {
    this.report = report;
    this.text = text;
    ownClasses = new OwnClasses(report);
    jvmClasses = report.jvmClasses();
  }

  void write(CollectorResult collector) {
    text.heading(collector.name() + ": " + Settings.describe(collector.name()));
    Outcome total = collector.total();
    text.line("Reclaimed: " + amount(total.reclaimed()));
    text.line("Leaked:    " + amount(total.leaked()));
    total
        .leaks()
        .forEach((cause, part) -> detail(amount(part) + " kept by " + DisplayNames.cause(cause)));
    text.line("Tenured:   " + amount(total.tenured()));
    freedEarly(collector);
    if (collector.trial() != null && report.watch() != null) {
      text.paragraph("Reads:     ", TrialWords.coverage(collector.trial()));
    }
    text.paragraph("Work:      ", work(collector.work()));
    ScanWork startUp = collector.work().startUp();
    if (startUp != null && startUp.visits() > 0) {
      text.paragraph("  program:  ", visits(collector.work().programOrAll()));
      text.paragraph("  start-up: ", visits(startUp));
    }
    CostLines.write(collector.costs(), collector.work().estimated(), text);
    if (collector.capacity() != null) {
      text.paragraph("Memory:    ", capacity(collector.capacity()));
    }
    Names names = collector.names();
    if (names != null) {
      text.gap();
      names("  reclaimed: ", names.reclaimed());
      names("  leaked:    ", names.leaked());
      names("  tenured:   ", names.tenured());
    }
    // Of a watched program, the totals say all about a collector that leaked and tenured nothing.
    if (report.watch() == null || total.leaked().objects() + total.tenured().objects() > 0) {
      tables("class", collector.classes().entrySet().stream().map(this::classRow).toList());
      tables("site", collector.origins().entrySet().stream().map(this::siteRow).toList());
    }
  }

  private void freedEarly(CollectorResult collector) {
    if (collector.freedEarly().isEmpty()) {
      return;
    }
    text.line(
        "Too early: "
            + amount(collector.freedWhileLive())
            + " freed while the program could reach them");
    collector.freedEarly().entrySet().stream()
        .sorted(
            Comparator.comparingLong((Map.Entry<Origin, Amount> each) -> -each.getValue().objects())
                .thenComparing(Map.Entry::getKey, OwnClasses.BY_NAME))
        .limit(ROWS)
        .forEach(
            each ->
                detail(
                    count(each.getValue().objects())
                        + " of "
                        + DisplayNames.origin(each.getKey())));
  }

  private void detail(String line) {
    text.line("             " + line);
  }

  private static String work(Work work) {
    return String.join(
        ", ",
        count(work.increments(), "increment"),
        count(work.decrements(), "decrement"),
        count(work.scans(), "scan"),
        visits(work.all()));
  }

  private static String visits(ScanWork work) {
    Saving saving = work.saving();
    return (work.visitsError() == 0
            ? count(work.visits(), "visit")
            : Figures.visits(work)
                + " visits (estimated, standard error "
                + Figures.error(work.visitsError())
                + ")")
        + (saving == null || saving.share() == 0 || work.visits() == 0
            ? ""
            : ", a saving of " + Savings.withError(saving));
  }

  private static String capacity(Capacity capacity) {
    String passes = "ran out " + count(capacity.passes(), "time") + ", counting the end; ";
    if (capacity.initial() == Settings.UNLIMITED) {
      return passes + "no capacity was set";
    }
    return passes
        + "capacity "
        + count(capacity.initial(), "cell")
        + (capacity.last() > capacity.initial()
            ? ", grown to " + count(capacity.last()) + " because a pass freed too little"
            : "");
  }

  private void names(String lead, List<String> names) {
    String shown = String.join(" ", names.subList(0, Math.min(NAMES, names.size())));
    String rest = names.size() > NAMES ? " and " + count(names.size() - NAMES) + " more" : "";
    text.paragraph(lead, names.isEmpty() ? "(none)" : shown + rest);
  }

  private Row classRow(Map.Entry<String, Outcome> entry) {
    String name = entry.getKey();
    Population jvm = jvmClasses.getOrDefault(name, Population.NONE);
    return new Row(
        DisplayNames.type(ClassNames.stable(name)), ownClasses.isOwn(name), jvm, entry.getValue());
  }

  private Row siteRow(Map.Entry<Origin, Outcome> entry) {
    Origin origin = entry.getKey();
    Population jvm = report.result().origins().getOrDefault(origin, Population.NONE);
    Site site = origin.site();
    // The figures leave no room for a method's name.
    String label =
        site.className().isEmpty() || site.file().isEmpty()
            ? DisplayNames.origin(origin)
            : DisplayNames.origin(
                new Origin(origin.className(), new Site("", "", site.file(), site.line())));
    return new Row(label, ownClasses.isOwn(origin), jvm, entry.getValue());
  }

  private void tables(String noun, List<Row> rows) {
    if (report.watch() == null) {
      table(noun, rows, 2 * ROWS);
      return;
    }
    List<Row> notable =
        rows.stream()
            .filter(
                row -> !row.outcome().leaks().isEmpty() || row.outcome().tenured().objects() > 0)
            .toList();
    List<Row> own = notable.stream().filter(Row::own).toList();
    table("your " + noun, own, ROWS);
    if (noun.equals("class")) {
      table(
          own.isEmpty() ? noun : "other " + noun,
          notable.stream().filter(row -> !row.own()).toList(),
          OTHER_ROWS);
    }
  }

  private void table(String title, List<Row> rows, int most) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> cells = new ArrayList<>();
    String dead = report.watch() == null ? "dead" : "JVM freed";
    cells.add(List.of(dead, "reclaimed", "bytes", "leaked", "bytes", "tenured", "bytes", title));
    for (Row row : rows.stream().sorted(HEAVIEST).limit(most).toList()) {
      List<String> line = new ArrayList<>(List.of(count(row.jvm().dead().objects())));
      Outcome outcome = row.outcome();
      for (Amount part : List.of(outcome.reclaimed(), outcome.leaked(), outcome.tenured())) {
        line.add(count(part.objects()));
        line.add(bytes(part.bytes()));
      }
      line.add(row.label());
      cells.add(line);
    }
    text.gap();
    text.table("rrrrrrrl", cells);
    if (rows.size() > most) {
      text.line("  and " + count(rows.size() - most) + " more, which a JSON report lists");
    }
  }
}
