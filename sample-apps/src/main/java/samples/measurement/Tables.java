package samples.measurement;

import static samples.measurement.Findings.number;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Locale;

/** The findings in Markdown: a table for each question, then every collector on every program. */
final class Tables {
  private final StringBuilder text = new StringBuilder();

  private Tables() {}

  static String of(List<Findings> all) {
    Tables tables = new Tables();
    tables.programs(all);
    tables.permanence(all);
    tables.tenure(all);
    tables.grey(all);
    tables.deferral(all);
    all.forEach(tables::collectors);
    return tables.text.toString();
  }

  private void programs(List<Findings> all) {
    start("The programs", "Program", "Objects", "Dead", "Dead bytes", "`rc` leaks");
    for (Findings each : all) {
      row(
          each.program(),
          count(each.jvm("tracked")),
          count(each.jvm("dead")),
          count(each.jvm("deadBytes")),
          leaks(each, "rc"));
    }
  }

  private void permanence(List<Findings> all) {
    start(
        "What permanent objects save",
        "Program",
        "`jump-stack` visits",
        "`permanent` visits",
        "Saved",
        "Leaks");
    for (Findings each : all) {
      row(
          each.program(),
          visits(each, "jump-stack"),
          visits(each, "permanent"),
          saved(each, "jump-stack", "permanent"),
          leaks(each, "permanent"));
    }
  }

  private void tenure(List<Findings> all) {
    start(
        "What tenure saves and leaks, beyond `permanent`",
        "Program",
        "Threshold",
        "Tenured",
        "Visits saved",
        "Leaks",
        "Recommended");
    for (Findings each : all) {
      long untenured = number(each.sweep(), "untenuredVisits");
      for (JsonElement trial : each.sweep().getAsJsonArray("trials")) {
        row(
            each.program(),
            count(number(trial, "threshold")),
            count(number(trial, "tenured/objects")),
            percent(number(trial, "visitsSaved"), untenured),
            percent(number(trial, "leaked/bytes"), each.jvm("deadBytes")),
            trial.getAsJsonObject().get("threshold").equals(each.sweep().get("recommended"))
                ? "yes"
                : "");
      }
    }
  }

  private void grey(List<Findings> all) {
    start(
        "What grey costs, at threshold 8",
        "Program",
        "`tenured` visits",
        "`tenured-grey` visits",
        "Saved beyond `permanent`",
        "Passes",
        "Peak unreclaimed bytes",
        "The same for `permanent`");
    for (Findings each : all) {
      row(
          each.program(),
          visits(each, "tenured"),
          visits(each, "tenured-grey"),
          saved(each, "permanent", "tenured-grey"),
          count(each.of("tenured-grey", "capacity/passes")),
          count(each.of("tenured-grey", "costs/peakUnreclaimedBytes")),
          count(each.of("permanent", "costs/peakUnreclaimedBytes")));
    }
  }

  private void deferral(List<Findings> all) {
    start(
        "Count updates that deferral removes",
        "Program",
        "`rc` updates",
        "`deferred`",
        "`coalesced`");
    for (Findings each : all) {
      long plain = updates(each, "rc");
      row(
          each.program(),
          count(plain),
          percent(plain - updates(each, "deferred"), plain),
          percent(plain - updates(each, "coalesced"), plain));
    }
  }

  private void collectors(Findings findings) {
    start(
        "All collectors on " + findings.program(),
        "Collector",
        "Leaks",
        "Count updates",
        "Scans",
        "Visits",
        "Longest pause",
        "Peak unreclaimed bytes",
        "Header bits");
    for (String name : findings.collectors()) {
      row(
          "`" + name + "`",
          leaks(findings, name),
          count(updates(findings, name)),
          count(findings.of(name, "work/scans")),
          visits(findings, name),
          count(findings.of(name, "costs/longestPause")),
          count(findings.of(name, "costs/peakUnreclaimedBytes")),
          count(findings.of(name, "costs/headerBits")));
    }
  }

  private void start(String title, String... columns) {
    text.append("\n### ").append(title).append("\n\n");
    row(columns);
    text.append("|---|").append("--:|".repeat(columns.length - 1)).append('\n');
  }

  private void row(String... cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  private static long updates(Findings findings, String collector) {
    return findings.of(collector, "work/increments") + findings.of(collector, "work/decrements");
  }

  private static String visits(Findings findings, String collector) {
    long visits = findings.of(collector, "work/visits");
    long error = findings.of(collector, "work/visitsError");
    return count(visits) + (error == 0 ? "" : " (s.e. " + percent(error, visits) + ")");
  }

  private static String saved(Findings findings, String before, String after) {
    long visits = findings.of(before, "work/visits");
    return percent(visits - findings.of(after, "work/visits"), visits);
  }

  private static String leaks(Findings findings, String collector) {
    return percent(findings.of(collector, "leaked/bytes"), findings.jvm("deadBytes"));
  }

  private static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Never rounded to none or to all. */
  private static String percent(long part, long whole) {
    if (part == 0 || whole == 0) {
      return part == 0 ? "0%" : "n/a";
    }
    String percent = String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) part / (double) whole);
    if (percent.equals("100.0%") && part < whole) {
      return ">99.9%";
    }
    return percent.equals("0.0%") ? "<0.1%" : percent;
  }
}
