package io.shadowrc.agent.internal.options;

import io.shadowrc.agent.internal.options.Option.Form;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.internal.suppress.UnmatchedRules;
import io.shadowrc.heap.result.Result;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The options of one run, checked and with their defaults filled in. */
public final class Options {
  private final Map<Option, List<String>> lists = new EnumMap<>(Option.class);
  private final NamedFiles files = new NamedFiles();
  private final ClassPatterns permanent;
  private final ClassPatterns exclude;
  private final ClassPatterns app;
  private final ClassPatterns weak;
  private final @Nullable Schedule schedule;
  private @Nullable Duration window;
  private @Nullable Duration every;
  private Settings settings;
  private boolean quiet;
  private boolean noCache;
  private Optional<URI> prometheus = Optional.empty();
  private Optional<URI> otlp = Optional.empty();
  private Duration otlpInterval = Duration.ofSeconds(30);
  private final List<Map.Entry<String, String>> otlpHeaders = new ArrayList<>();
  private final Map<String, String> otlpAttributes = new LinkedHashMap<>();
  private GateScope scope = GateScope.ALL;
  private Mode mode = Mode.EXACT;
  private OptionalLong sampleEvery = OptionalLong.empty();
  private @Nullable Gc gc;
  private Gc defaultGc = Gc.FORCE;
  private @Nullable Existing existing;
  private OptionalLong memory = OptionalLong.empty();

  private Options(List<Assignment> assignments, Settings defaults, PathTemplate paths)
      throws BadOptionException {
    settings = defaults;
    refuseConflicts(assignments);
    for (Assignment assignment : assignments) {
      apply(assignment, paths);
    }
    mode.check(assignments);
    if (!list(Option.COLLECTORS).isEmpty()) {
      settings = settings.withCollectors(list(Option.COLLECTORS));
    }
    settings = settings.withGroups(list(Option.GROUPS));
    permanent = ClassPatterns.of(list(Option.PERMANENT));
    exclude = ClassPatterns.of(list(Option.EXCLUDE));
    app = ClassPatterns.of(list(Option.APP));
    weak = ClassPatterns.of(list(Option.WEAK));
    if (!weak.isEmpty()) {
      List<String> collectors = new ArrayList<>(settings.collectors());
      collectors.add("weak-fields");
      settings = settings.withCollectors(collectors).withWeak(weak::matches);
    }
    settings = settings.withSuppressions(files.readSuppressions());
    schedule = Schedule.of(window, every);
    if (schedule != null && files.trace != null) {
      throw new BadOptionException(
          "a trace is one unbroken recording; leave out 'window' or 'trace'");
    }
    if (otlp.isEmpty() && !(otlpHeaders.isEmpty() && otlpAttributes.isEmpty())) {
      throw new BadOptionException("'otlp-headers' and 'otlp-attributes' need the option 'otlp'");
    }
    files.checkOutputs();
  }

  /** Reads the text that the JVM hands to {@code premain}. */
  public static Options parseAgent(@Nullable String text) throws BadOptionException {
    Options options =
        forProgram(AgentSyntax.parse(CodePointEscapes.unescape(text == null ? "" : text)));
    if (ReportClaims.areNeeded()) {
      options.files.claimOutputs();
    }
    return options;
  }

  /** Reads the options of a command that was typed in {@code directory}, to attach to this JVM. */
  public static Options parseAttach(String text, Path directory) throws BadOptionException {
    Options options = forProgram(AgentSyntax.parse(text), PathTemplate.in(directory));
    options.defaultGc = Gc.NATURAL;
    return options;
  }

  /** For a later command to the same agent, which names no report unless one is asked for. */
  public static Options parseCommand(String text, Path directory) throws BadOptionException {
    return new Options(AgentSyntax.parse(text), Settings.defaults(), PathTemplate.in(directory));
  }

  /** For a live program, which always gets a report. */
  public static Options forProgram(List<Assignment> given) throws BadOptionException {
    return forProgram(given, PathTemplate.now());
  }

  private static Options forProgram(List<Assignment> given, PathTemplate paths)
      throws BadOptionException {
    List<Assignment> assignments = new ArrayList<>(given);
    if (given.stream().noneMatch(each -> each.option() == Option.REPORT)) {
      assignments.add(new Assignment(Option.REPORT, ReportFormat.DEFAULT_FILE));
    }
    Options options = new Options(assignments, Settings.defaults(), paths);
    if (!options.settings.sweep().isEmpty()) {
      throw new BadOptionException(
          "only 'replay' takes a list of thresholds; record a trace, and replay that");
    }
    return options;
  }

  /** For a scenario: exact scans, no capacity and no report file, unless they are asked for. */
  public static Options forScenario(List<Assignment> given) throws BadOptionException {
    Settings defaults =
        Settings.defaults().withScans(Settings.Scans.EXACT).withCapacity(Settings.UNLIMITED);
    return new Options(given, defaults, PathTemplate.now());
  }

  /** For a trace or a stored report: the defaults of a live run, but no report file. */
  public static Options forRecording(List<Assignment> given) throws BadOptionException {
    return new Options(given, Settings.defaults(), PathTemplate.now());
  }

  public Settings settings() {
    return settings;
  }

  public boolean quiet() {
    return quiet;
  }

  /** Absolute, and writable when the options were read. */
  public List<Path> reports() {
    return List.copyOf(files.reports);
  }

  /** Where to record a trace, if anywhere. */
  public @Nullable Path trace() {
    return files.trace;
  }

  /** Refuses a command whose report would replace its own input, which is of this {@code kind}. */
  public void refuseToOverwrite(Path input, String kind) throws BadOptionException {
    for (Path report : files.reports) {
      Destination.refuseToOverwrite(report, input, kind);
    }
  }

  public @Nullable Path baseline() {
    return files.baseline;
  }

  /** The checks as they were typed. The gate reads them. */
  public List<String> failOn() {
    return List.copyOf(lists.getOrDefault(Option.FAIL_ON, List.of()));
  }

  public GateScope scope() {
    return scope;
  }

  public ClassPatterns permanent() {
    return permanent;
  }

  public ClassPatterns exclude() {
    return exclude;
  }

  public ClassPatterns app() {
    return app;
  }

  public ClassPatterns weak() {
    return weak;
  }

  /** For the patterns and the rules that matched nothing. */
  public List<String> analysisWarnings(List<String> classNames, Result result) {
    List<String> warnings = new ArrayList<>(permanent.warnings(Option.PERMANENT, classNames));
    warnings.addAll(app.warnings(Option.APP, classNames));
    warnings.addAll(weakWarnings());
    warnings.addAll(suppressWarnings(result));
    return warnings;
  }

  public List<String> suppressWarnings(Result result) {
    return UnmatchedRules.warnings(settings.suppressions(), result);
  }

  /** One for each {@code weak} pattern that has matched no field so far. */
  public List<String> weakWarnings() {
    return weak.unmatched().stream()
        .map(
            pattern ->
                "the 'weak' pattern "
                    + pattern
                    + " matched no reference field of any object; name the class that declares the field")
        .toList();
  }

  public Mode mode() {
    return mode;
  }

  /** Absent if the rate of sampling is to adapt. */
  public OptionalLong sampleEvery() {
    return sampleEvery;
  }

  public Gc gc() {
    return gc != null ? gc : defaultGc;
  }

  public boolean givesGc() {
    return gc != null;
  }

  /** Absent if the agent is to choose. */
  public @Nullable Existing existing() {
    return existing;
  }

  /** Absent if the agent is always on. */
  public @Nullable Schedule schedule() {
    return schedule;
  }

  /** The agent's budget in bytes, if one was given. */
  public OptionalLong memory() {
    return memory;
  }

  public boolean noCache() {
    return noCache;
  }

  /** Has the host and the port to serve metrics on. */
  public Optional<URI> prometheus() {
    return prometheus;
  }

  public Optional<URI> otlp() {
    return otlp;
  }

  public Duration otlpInterval() {
    return otlpInterval;
  }

  public List<Map.Entry<String, String>> otlpHeaders() {
    return List.copyOf(otlpHeaders);
  }

  public Map<String, String> otlpAttributes() {
    return Map.copyOf(otlpAttributes);
  }

  private void apply(Assignment assignment, PathTemplate paths) throws BadOptionException {
    OptionValue value = new OptionValue(assignment);
    switch (assignment.option()) {
      case REPORT -> files.reports.add(paths.expand(assignment));
      case QUIET -> quiet = value.flag();
      case COLLECTORS -> list(Option.COLLECTORS).addAll(value.collectors());
      case THRESHOLD -> {
        List<Integer> thresholds = value.counts();
        settings =
            settings
                .withThreshold(thresholds.get(0))
                .withSweep(thresholds.size() > 1 ? thresholds : List.of());
      }
      case TENURE_AGE -> settings = settings.withTenureAge(value.count(Long.MAX_VALUE));
      case BITS -> settings = settings.withBits((int) value.count(Integer.SIZE - 1));
      case THREADS -> settings = settings.withThreads(value.flag());
      case GROUPS -> list(Option.GROUPS).addAll(value.groupRules());
      case SCANS -> settings = settings.withScans(value.choice(Settings.Scans.values()));
      case CAPACITY ->
          settings =
              settings.withCapacity(
                  value.is("unlimited") ? Settings.UNLIMITED : value.count(Integer.MAX_VALUE));
      case PERMANENT, APP, EXCLUDE -> list(assignment.option()).addAll(value.classPatterns());
      case WEAK -> list(Option.WEAK).addAll(value.fieldPatterns());
      case SUPPRESS -> files.suppress.add(paths.expand(assignment));
      case BASELINE -> files.baseline = paths.expand(assignment);
      case FAIL_ON -> list(Option.FAIL_ON).addAll(value.items());
      case TRACE -> files.trace = paths.expand(assignment);
      case MODE -> mode = value.choice(Mode.values());
      case SAMPLE_EVERY -> sampleEvery = OptionalLong.of(value.count(Integer.MAX_VALUE));
      case GC -> gc = value.choice(Gc.values());
      case EXISTING -> existing = value.choice(Existing.values());
      case WINDOW -> window = value.duration();
      case EVERY -> every = value.duration();
      case PROMETHEUS -> prometheus = Optional.of(Addresses.listener(assignment));
      case OTLP -> otlp = Optional.of(Addresses.receiver(assignment));
      case OTLP_INTERVAL -> otlpInterval = value.duration();
      case NO_CACHE -> noCache = value.flag();
      case OTLP_HEADERS -> otlpHeaders.addAll(OtlpOptions.headers(paths.expand(assignment)));
      case OTLP_ATTRIBUTES -> otlpAttributes.putAll(OtlpOptions.attributes(value.items()));
      case SCOPE -> scope = value.choice(GateScope.values());
      case MEMORY -> memory = OptionalLong.of(value.size());
    }
  }

  private List<String> list(Option option) {
    return lists.computeIfAbsent(option, absent -> new ArrayList<>());
  }

  private static void refuseConflicts(List<Assignment> assignments) throws BadOptionException {
    Map<Option, String> first = new EnumMap<>(Option.class);
    for (Assignment each : assignments) {
      Form form = each.option().form();
      String earlier = first.putIfAbsent(each.option(), each.value());
      boolean takesOneFile = each.option() == Option.TRACE || each.option() == Option.BASELINE;
      if ((form == Form.SINGLE || form == Form.FLAG || takesOneFile)
          && earlier != null
          && !earlier.equals(each.value())) {
        throw new BadOptionException(
            "option '" + each.option().key() + "' is given twice, with different values");
      }
    }
  }
}
