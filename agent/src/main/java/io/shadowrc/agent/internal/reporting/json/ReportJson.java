package io.shadowrc.agent.internal.reporting.json;

import static io.shadowrc.agent.internal.reporting.json.CollectorJson.COLLECTORS;
import static io.shadowrc.agent.internal.reporting.json.ExplanationJson.EXPLANATIONS;
import static io.shadowrc.agent.internal.reporting.json.JsonType.COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.FLAG;
import static io.shadowrc.agent.internal.reporting.json.JsonType.SMALL_COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.TEXT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.TEXTS;
import static io.shadowrc.agent.internal.reporting.json.JsonType.constant;
import static io.shadowrc.agent.internal.reporting.json.JsonType.mapOf;
import static io.shadowrc.agent.internal.reporting.json.JsonType.object;
import static io.shadowrc.agent.internal.reporting.json.SiteJson.classesAndSites;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.options.Mode;
import io.shadowrc.agent.internal.reporting.model.Coverage;
import io.shadowrc.agent.internal.reporting.model.GateResult;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.internal.combine.Results;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Fidelity;
import io.shadowrc.heap.result.Moment;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Policies;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.SampledStack;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The top level of the report, and its smaller members. docs/reports.md describes each. */
final class ReportJson {
  static final JsonType<Report> REPORT = object(ReportJson::report);

  static final String MODE = "mode";
  static final JsonType<Mode> MODES = constant(Mode.values());

  private static final JsonType<Map<Origin, List<SampledStack>>> LEAK_STACKS =
      SiteJson.rows(
          SiteJson::origin,
          json -> json.member("stacks", PatternJson.STACKS, stacks -> stacks),
          (first, alike) -> first);

  /** What a report of either mode starts with. */
  private record Heading(String subject, @Nullable String reason, List<String> warnings) {}

  // These three members each mix values that the model keeps apart.
  private record WatchMember(Watch watch, long epochs) {}

  private record JvmMember(Population total, Map<Origin, Population> origins) {}

  private record FidelityMember(Fidelity audit, Map<String, String> classesNotRewritten) {}

  private ReportJson() {}

  private static Report report(JsonObject<Report> json) {
    json.derived(
        ReportParser.FORMAT,
        SMALL_COUNT,
        report ->
            report.sampling() == null ? ReportParser.EXACT_FORMAT : ReportParser.SAMPLED_FORMAT);
    // A report that names no mode is exact.
    Mode mode = json.optional(MODE, MODES, Report::mode);
    boolean complete = json.flag("complete", report -> report.incomplete() == null);
    String reason =
        complete ? null : json.text("reason", report -> requireNonNull(report.incomplete()));
    String subject = json.text("subject", Report::subject);
    List<String> warnings = json.texts("warnings", Report::warnings);
    Heading heading = new Heading(subject, reason, warnings);
    return mode == Mode.SAMPLED ? sampled(json, heading) : exact(json, heading);
  }

  private static Report sampled(JsonObject<Report> json, Heading heading) {
    WatchMember watch =
        json.member("watch", object(ReportJson::watch), report -> requireNonNull(watchOf(report)));
    SampledJson.Content content = SampledJson.content(json);
    return new Report(
            heading.subject(),
            Settings.defaults(),
            Results.ofPatterns(content.patterns(), watch.epochs()),
            heading.reason(),
            heading.warnings(),
            watch.watch())
        .with(content.sampling());
  }

  private static Report exact(JsonObject<Report> json, Heading heading) {
    JsonObject<Result> result = json.inline(Report::result);
    GateResult gate = json.optional("gate", object(ReportJson::gate), Report::gate);
    Settings settings = json.member("settings", object(ReportJson::settings), Report::settings);
    WatchMember watch = json.optional("watch", object(ReportJson::watch), ReportJson::watchOf);
    JvmMember jvm =
        result.member(
            "jvm", object(ReportJson::jvm), all -> new JvmMember(all.jvm(), all.origins()));
    FidelityMember fidelity =
        json.member("fidelity", object(ReportJson::fidelity), ReportJson::fidelityOf);
    List<CollectorResult> collectors = result.member("collectors", COLLECTORS, Result::collectors);
    List<CyclePattern> patterns = PatternJson.dead(json);
    List<CyclePattern> livePatterns = PatternJson.live(json);
    List<Moment> history =
        result.optional(
            "history", object(all -> HistoryJson.history(all, collectors)), Result::history);
    List<Explanation> explanations =
        json.optional(
            "explanations",
            EXPLANATIONS,
            report -> report.explanations().isEmpty() ? null : report.explanations());
    Policies policies =
        PolicyJson.policies(result.inline(Result::policies), jvm.total().dead().bytes());
    return new Report(
        heading.subject(),
        settings,
        new Result(
            jvm.total(),
            jvm.origins(),
            collectors,
            patterns,
            livePatterns,
            fidelity.audit(),
            watch == null ? 1 : watch.epochs(),
            requireNonNullElse(history, List.of()),
            policies,
            result.mapIfAny("leakStacks", LEAK_STACKS, Result::leakStacks)),
        heading.reason(),
        heading.warnings(),
        watch == null
            ? null
            : watch.watch().withClassesNotRewritten(fidelity.classesNotRewritten()),
        requireNonNullElse(explanations, List.of()),
        gate,
        null);
  }

  private static GateResult gate(JsonObject<GateResult> json) {
    json.derived("passed", FLAG, GateResult::passed);
    return new GateResult(
        json.optional("baseline", TEXT, GateResult::baseline),
        json.texts("checks", GateResult::checks),
        requireNonNullElse(
            json.optional(
                "scope",
                constant(GateScope.values()),
                gate -> gate.scope() == GateScope.ALL ? null : gate.scope()),
            GateScope.ALL),
        json.texts("newPatterns", GateResult::newPatterns),
        json.count("leakedBytes", GateResult::leakedBytes),
        json.texts("failures", GateResult::failures));
  }

  private static Settings settings(JsonObject<Settings> json) {
    return Settings.defaults()
        .withThreshold(json.smallCount("threshold", Settings::threshold))
        .withScans(json.member("scans", constant(Settings.Scans.values()), Settings::scans))
        .withCapacity(json.count("capacity", Settings::capacity))
        .withTenureAge(json.count("tenureAge", Settings::tenureAge))
        .withBits(json.smallCount("bits", Settings::bits))
        .withGroups(json.texts("groups", Settings::groups))
        .withThreads(
            Boolean.TRUE.equals(
                json.optional("threads", JsonType.FLAG, all -> all.threads() ? true : null)));
  }

  private static @Nullable WatchMember watchOf(Report report) {
    Watch watch = report.watch();
    return watch == null ? null : new WatchMember(watch, report.result().epochs());
  }

  private static WatchMember watch(JsonObject<WatchMember> member) {
    JsonObject<Watch> json = member.inline(WatchMember::watch);
    String jvm = json.text("jvm", Watch::jvm);
    List<String> app = json.texts("app", Watch::app);
    long elapsedMillis = json.count("elapsedMillis", Watch::elapsedMillis);
    long epochs = member.count("epochs", WatchMember::epochs);
    return new WatchMember(
        new Watch(
            jvm,
            app,
            elapsedMillis,
            json.count("classesRewritten", Watch::classesRewritten),
            Map.of(),
            json.count("forcedCollections", Watch::forcedCollections),
            json.count("waitedMillis", Watch::waitedMillis),
            json.count("peakMemoryBytes", Watch::peakMemoryBytes),
            coverage(json.inline(Watch::coverage), elapsedMillis)),
        epochs);
  }

  private static @Nullable Coverage coverage(JsonObject<Coverage> json, long elapsedMillis) {
    Long windows = json.optional("windows", COUNT, Coverage::windows);
    return windows == null
        ? null
        : new Coverage(
            windows, json.count("recordedMillis", Coverage::recordedMillis), elapsedMillis);
  }

  private static JvmMember jvm(JsonObject<JvmMember> json) {
    return new JvmMember(
        population(json.inline(JvmMember::total)),
        classesAndSites(json.inline(JvmMember::origins), ReportJson::population, Population::plus));
  }

  private static Population population(JsonObject<Population> json) {
    Amount tracked = json.flatAmount("tracked", Population::tracked);
    Amount dead = json.flatAmount("dead", Population::dead);
    json.derivedFlatAmount("live", Population::live);
    return new Population(tracked, dead);
  }

  private static FidelityMember fidelityOf(Report report) {
    Watch watch = report.watch();
    return new FidelityMember(
        report.result().fidelity(),
        watch == null ? Map.of() : new TreeMap<>(watch.classesNotRewritten()));
  }

  private static FidelityMember fidelity(JsonObject<FidelityMember> member) {
    JsonObject<Fidelity> json = member.inline(FidelityMember::audit);
    long checked = json.count("edgesChecked", Fidelity::edgesChecked);
    json.derived("edgesRepaired", COUNT, Fidelity::edgesRepaired);
    long died = json.count("diedWhileReachable", Fidelity::diedWhileReachable);
    Map<String, Long> repairs =
        json.member("repairs", mapOf(COUNT), audit -> new TreeMap<>(audit.repairs()));
    member.derived(
        "classesNotRewritten", TEXTS, each -> List.copyOf(each.classesNotRewritten().keySet()));
    return new FidelityMember(
        new Fidelity(checked, repairs, died),
        member.member("whyNotRewritten", mapOf(TEXT), FidelityMember::classesNotRewritten));
  }
}
