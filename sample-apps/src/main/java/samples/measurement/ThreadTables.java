package samples.measurement;

import static samples.measurement.Markdown.count;
import static samples.measurement.Markdown.estimate;
import static samples.measurement.Markdown.percent;

import java.util.Comparator;
import java.util.List;

/** What was found of the work that crosses threads. */
final class ThreadTables {
  private static final int DECLARED = 5;
  private static final int FEW = 1_000;
  private static final String CROSSING = "work/crossThreadUpdates";

  private final Markdown text = new Markdown();

  private ThreadTables() {}

  /** Each replay must have the classes that are {@link #worthDeclaring} as permanent. */
  static String of(List<Findings> all) {
    ThreadTables tables = new ThreadTables();
    tables.updates(all);
    tables.declared(all);
    tables.visits(all);
    return tables.text.toString();
  }

  /** The classes with most updates across threads, among those with few objects. */
  static List<String> worthDeclaring(Report run) {
    Report classes = run.at("collectors/permanent/classes");
    Report jvm = run.at("jvm/classes");
    return classes.names().stream()
        .filter(name -> !name.contains("/") && !name.startsWith("["))
        .filter(name -> jvm.json().has(name) && jvm.named(name).count("tracked") <= FEW)
        .sorted(Comparator.comparingLong(name -> -classes.named(name).count("crossThreadUpdates")))
        .limit(DECLARED)
        .toList();
  }

  private void updates(List<Findings> all) {
    text.table(
        "Count updates that cross threads",
        "Program",
        "Under `jump-stack`",
        "Of all its updates",
        "`permanent` saves",
        "`tenured` saves",
        "With five more classes",
        "Which leaks");
    for (Findings each : all) {
      Report baseline = each.run().collector("jump-stack");
      long crossing = baseline.count(CROSSING);
      text.row(
          each.program(),
          count(crossing),
          percent(crossing, ScanTables.updates(baseline)),
          percent(crossing - each.run().collector("permanent").count(CROSSING), crossing),
          percent(crossing - each.run().collector("tenured").count(CROSSING), crossing),
          percent(crossing - each.replay().collector("permanent").count(CROSSING), crossing),
          ScanTables.leaks(each.replay(), "permanent"));
    }
  }

  private void declared(List<Findings> all) {
    text.table("Those classes", "Program", "Classes");
    for (Findings each : all) {
      text.row(each.program(), "`" + String.join("`, `", worthDeclaring(each.run())) + "`");
    }
  }

  private void visits(List<Findings> all) {
    text.table(
        "Scan visits to another thread's objects",
        "Program",
        "`jump-stack`",
        "`permanent`",
        "`tenured-grey`");
    for (Findings each : all) {
      text.row(
          each.program(),
          visits(each.run(), "jump-stack"),
          visits(each.run(), "permanent"),
          visits(each.run(), "tenured-grey"));
    }
  }

  private static String visits(Report run, String collector) {
    return estimate(run.collector(collector).at("work"), "crossThreadVisits");
  }
}
