package io.shadowrc.agent.internal.options;

import io.shadowrc.heap.internal.text.Printable;
import io.shadowrc.heap.internal.text.Spelling;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every option: {@code name=value} for the agent, {@code --name value} for a command. */
public enum Option {
  REPORT(
      Form.PATH,
      Scope.ANY,
      "FILE",
      "Where to write; the ending ("
          + ReportFormat.endings()
          + ") picks the format. %p is the process id and %t the time. May repeat. Default: "
          + ReportFormat.DEFAULT_FILE
          + "; replay and report print text."),
  QUIET(Form.FLAG, Scope.ANY, "", "Print no summary or warning on standard error."),
  COLLECTORS(
      Form.LIST,
      Scope.ANY,
      "NAMES",
      "The collectors to run, or 'all'. Default: rc and the paper's four."),
  THRESHOLD(
      Form.SINGLE,
      Scope.ANY,
      "N",
      "Tenure a cell when N fields point to it and one more is about to. Default: 8."
          + " replay also takes a list, such as 2:4:8, and compares them."),
  TENURE_AGE(
      Form.SINGLE,
      Scope.ANY,
      "N",
      "Also tenure a cell that has outlived N allocations, when a field is about to point to it."
          + " Default: never."),
  PERMANENT(Form.LIST, Scope.ANY, "CLASSES", "More classes whose objects are permanent."),
  WEAK(
      Form.LIST,
      Scope.ANY,
      "FIELDS",
      "Fields to try as weak, each as pkg.Class.field. Adds the collector weak-fields."),
  SUPPRESS(
      Form.PATH,
      Scope.ANY,
      "FILE",
      "A list of known cycles: pattern ids, or the rules of J2ObjC's cycle_finder. May repeat."),
  BASELINE(Form.PATH, Scope.ANY, "FILE", "An earlier JSON report, whose patterns are not new."),
  FAIL_ON(
      Form.LIST,
      Scope.ANY,
      "CHECKS",
      "Exit with status 1 on a new-pattern, or on more than leaked-bytes=SIZE."),
  SCOPE(
      Form.SINGLE,
      Scope.ANY,
      "app|all",
      "Whose patterns the checks judge: those of your own classes, or of libraries too. Default: all."),
  SCANS(
      Form.SINGLE,
      Scope.ANY,
      "exact|sampled",
      "Run every scan in full, or a sample and estimate the work. The outcomes are the same."
          + " Default: sampled; exact for a scenario."),
  CAPACITY(
      Form.SINGLE,
      Scope.ANY,
      "CELLS",
      "How many unreclaimed cells fill the simulated memory, or 'unlimited'. Default: 250000;"
          + " unlimited for a scenario."),
  THREADS(
      Form.FLAG,
      Scope.ANY,
      "",
      "Also count the updates and visits that one thread makes on another's objects."),
  BITS(Form.SINGLE, Scope.ANY, "N", "The width of a count in sticky and backup-trace. Default: 8."),
  GROUPS(
      Form.LIST,
      Scope.ANY,
      "RULES",
      "Classes whose linked objects share a count in the groups collector; + joins several in one"
          + " rule. Default: a rule for each package outside the JDK."),
  APP(
      Form.LIST,
      Scope.ANY,
      "CLASSES",
      "Your own classes, which reports put first. Default: guessed from the main class."),
  MODE(
      Form.SINGLE,
      Scope.LIVE,
      "exact|sampled",
      "exact logs every write and runs the collectors. sampled finds only cycles, from a sample of"
          + " the objects, and is cheap enough to leave on. Default: exact."),
  SAMPLE_EVERY(
      Form.SINGLE,
      Scope.LIVE,
      "N",
      "In sampled mode, sample one instance in N. Default: adapts to a budget of CPU time."),
  EXCLUDE(Form.LIST, Scope.LIVE, "CLASSES", "Classes to leave as they are, without barriers."),
  TRACE(
      Form.PATH,
      Scope.LIVE,
      "FILE",
      "Also record a trace, to replay under other collectors and options."),
  GC(
      Form.SINGLE,
      Scope.LIVE,
      "force|natural",
      "Force collections to learn what has died, or wait for the JVM's own. Default: force; natural after an attach."),
  EXISTING(
      Form.SINGLE,
      Scope.LIVE,
      "read|touched",
      "Read all objects older than an attach or a window at its start, or track each when it is"
          + " touched. Default: read if that is quick and fits."),
  WINDOW(
      Form.SINGLE,
      Scope.LIVE,
      "DURATION",
      "Record for only this long, once in the time that 'every' gives. Default: always on."),
  EVERY(Form.SINGLE, Scope.LIVE, "DURATION", "The time from the start of one window to the next."),
  PROMETHEUS(
      Form.SINGLE,
      Scope.LIVE,
      "[HOST:]PORT",
      "Serve /metrics, and the report so far at /. Default: off; the host is 127.0.0.1."),
  OTLP(Form.SINGLE, Scope.LIVE, "URL", "Push metrics to this OTLP/HTTP receiver. Default: off."),
  OTLP_INTERVAL(Form.SINGLE, Scope.LIVE, "DURATION", "The time between pushes. Default: 30s."),
  OTLP_HEADERS(Form.PATH, Scope.LIVE, "FILE", "Headers for each push, one NAME: VALUE to a line."),
  OTLP_ATTRIBUTES(
      Form.LIST,
      Scope.LIVE,
      "NAME=VALUE",
      "Attributes of the resource, such as service.name=shop."),
  MEMORY(
      Form.SINGLE,
      Scope.LIVE,
      "SIZE",
      "The most that the agent may hold, such as 512m. Default: a share of the heap."),
  NO_CACHE(
      Form.FLAG,
      Scope.LIVE,
      "",
      "At a launch, neither read nor write the user's cache of rewritten JDK classes.");

  /** What an option's value looks like. */
  public enum Form {
    /** None, or true or false. */
    FLAG,
    SINGLE,
    /** Items between colons. Given again, the option adds to them. */
    LIST,
    /** A file's name, which may hold commas. */
    PATH
  }

  /** Where an option has a meaning. */
  public enum Scope {
    ANY,
    /** Only while a program is watched. */
    LIVE
  }

  private final Form form;
  private final Scope scope;
  private final String label;
  private final String help;

  Option(Form form, Scope scope, String label, String help) {
    this.form = form;
    this.scope = scope;
    this.label = label;
    this.help = help;
  }

  /** The name that users type. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Form form() {
    return form;
  }

  public Scope scope() {
    return scope;
  }

  /** What stands for the value in help. */
  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  static @Nullable Option find(String key) {
    for (Option option : values()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    return null;
  }

  static String unknown(String key) {
    return "unknown option "
        + Printable.quote(key)
        + Spelling.hint(key, Arrays.stream(values()).map(Option::key).toList());
  }
}
