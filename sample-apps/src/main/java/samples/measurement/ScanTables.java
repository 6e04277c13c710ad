package samples.measurement;

import static samples.measurement.Markdown.count;
import static samples.measurement.Markdown.estimate;
import static samples.measurement.Markdown.percent;
import static samples.measurement.Markdown.saving;

import java.util.ArrayList;
import java.util.List;

/** What was found of scans: a table for each question, then every collector on every program. */
final class ScanTables {
  private final Markdown text = new Markdown();

  private ScanTables() {}

  /** Each replay must have a sweep, with the same thresholds. */
  static String of(List<Findings> all) {
    ScanTables tables = new ScanTables();
    tables.permanence(all);
    tables.startUp(all);
    tables.tenure(all);
    tables.grey(all);
    tables.deferral(all);
    all.forEach(tables::collectors);
    return tables.text.toString();
  }

  private void permanence(List<Findings> all) {
    text.table(
        "Permanent objects",
        "Program",
        "Dead objects",
        "`rc` leaks",
        "`jump-stack` visits",
        "`permanent` saves",
        "It leaks");
    for (Findings each : all) {
      Report replay = each.replay();
      text.row(
          each.program(),
          count(replay.count("jvm/dead")),
          leaks(replay, "rc"),
          estimate(replay.at("collectors/jump-stack/work/program"), "visits"),
          saving(replay.at("collectors/permanent/work/program/saving")),
          leaks(replay, "permanent"));
    }
  }

  private void startUp(List<Findings> all) {
    text.table(
        "Start-up",
        "Program",
        "`jump-stack` visits in start-up",
        "`permanent` saves of those",
        "Of the whole run's");
    for (Findings each : all) {
      Report replay = each.replay();
      text.row(
          each.program(),
          estimate(replay.at("collectors/jump-stack/work/startUp"), "visits"),
          saving(replay.at("collectors/permanent/work/startUp/saving")),
          saving(replay.at("collectors/permanent/work/saving")));
    }
  }

  private void tenure(List<Findings> all) {
    List<String> columns = new ArrayList<>(List.of("Threshold"));
    all.forEach(each -> columns.add(each.program()));
    text.table("What tenure saves and leaks, beyond `permanent`", columns);
    List<Report> thresholds = all.get(0).replay().list("sweep/trials");
    for (int index = 0; index < thresholds.size(); index++) {
      List<String> row = new ArrayList<>(List.of(count(thresholds.get(index).count("threshold"))));
      for (Findings each : all) {
        row.add(trial(each.replay(), index));
      }
      text.row(row);
    }
  }

  private static String trial(Report replay, int index) {
    Report trial = replay.list("sweep/trials").get(index);
    String entry =
        saving(trial.at("saving"))
            + " / "
            + percent(trial.count("leaked/bytes"), replay.count("jvm/deadBytes"));
    boolean isRecommended =
        trial.json().get("threshold").equals(replay.at("sweep").json().get("recommended"));
    return isRecommended ? "**" + entry + "**" : entry;
  }

  private void grey(List<Findings> all) {
    text.table(
        "Grey, at threshold 8",
        "Program",
        "`tenured-grey` saves",
        "It leaks",
        "Passes",
        "Visits beyond `tenured`",
        "Peak memory beyond `permanent`",
        "Visits for each dead object");
    for (Findings each : all) {
      Report replay = each.replay();
      Report grey = replay.collector("tenured-grey");
      long visits = grey.count("work/program/visits");
      long peak = replay.count("collectors/permanent/costs/peakUnreclaimedBytes");
      text.row(
          each.program(),
          saving(grey.at("work/program/saving")),
          leaks(replay, "tenured-grey"),
          count(grey.count("capacity/passes")),
          count(visits - replay.count("collectors/tenured/work/program/visits")),
          percent(grey.count("costs/peakUnreclaimedBytes") - peak, peak),
          count(Math.round((double) visits / replay.real("jvm/dead"))));
    }
  }

  private void deferral(List<Findings> all) {
    text.table("Deferral", "Program", "`rc` updates", "Removed by `deferred`", "By `coalesced`");
    for (Findings each : all) {
      long plain = updates(each.run().collector("rc"));
      text.row(
          each.program(),
          count(plain),
          percent(plain - updates(each.run().collector("deferred")), plain),
          percent(plain - updates(each.run().collector("coalesced")), plain));
    }
  }

  private void collectors(Findings findings) {
    text.table(
        "All collectors on " + findings.program(),
        "Collector",
        "Leaks",
        "Count updates",
        "Scans",
        "Visits",
        "Longest pause",
        "Peak unreclaimed bytes",
        "Header bits");
    for (String name : findings.run().at("collectors").names()) {
      Report collector = findings.run().collector(name);
      text.row(
          "`" + name + "`",
          leaks(findings.run(), name),
          count(updates(collector)),
          count(collector.count("work/scans")),
          estimate(collector.at("work"), "visits"),
          count(collector.count("costs/longestPause")),
          count(collector.count("costs/peakUnreclaimedBytes")),
          count(collector.count("costs/headerBits")));
    }
  }

  static long updates(Report collector) {
    return collector.count("work/increments") + collector.count("work/decrements");
  }

  static String leaks(Report report, String collector) {
    return percent(
        report.collector(collector).count("leaked/bytes"), report.count("jvm/deadBytes"));
  }
}
