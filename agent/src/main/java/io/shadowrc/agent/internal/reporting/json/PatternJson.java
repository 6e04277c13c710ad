package io.shadowrc.agent.internal.reporting.json;

import static io.shadowrc.agent.internal.reporting.json.JsonType.COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.TEXT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.TEXTS;
import static io.shadowrc.agent.internal.reporting.json.JsonType.constant;
import static io.shadowrc.agent.internal.reporting.json.JsonType.listOf;
import static io.shadowrc.agent.internal.reporting.json.JsonType.mapOf;
import static io.shadowrc.agent.internal.reporting.json.JsonType.object;
import static io.shadowrc.agent.internal.reporting.json.JsonType.toMap;
import static io.shadowrc.agent.internal.reporting.json.SiteJson.SITE;
import static io.shadowrc.agent.internal.reporting.json.SiteJson.rows;
import static java.util.Objects.requireNonNullElse;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.RankedPatterns;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.result.Advice;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Fate;
import io.shadowrc.heap.result.Loop;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.SampledStack;
import io.shadowrc.heap.result.Shape;
import io.shadowrc.heap.result.Sizes;
import io.shadowrc.heap.result.Step;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The three lists of patterns. docs/patterns.md describes each member. */
final class PatternJson {
  static final String PATTERNS = "patterns";
  static final String SUPPRESSED_PATTERNS = "suppressedPatterns";
  static final String LIVE_PATTERNS = "livePatterns";
  static final String ID = "id";

  static final JsonType<Sizes> SIZES = object(PatternJson::sizes);
  static final JsonType<List<SampledStack>> STACKS = listOf(object(PatternJson::stack));
  static final JsonType<List<Loop>> LOOPS = listOf(object(PatternJson::loop));
  static final JsonType<Map<Origin, Long>> ORIGINS =
      rows(SiteJson::origin, json -> json.count("objects", objects -> objects), Long::sum);
  private static final JsonType<Map<Site, Long>> CLOSED_AT =
      rows(
          json -> json.member("site", SITE, site -> site),
          json -> json.count("cycles", cycles -> cycles),
          Long::sum);

  /** A report keeps the order of the holders, and not how much each held. */
  private static final JsonType<Map<String, Long>> HELD_BY =
      TEXTS.as(
          held -> List.copyOf(held.keySet()), ids -> toMap(ids, PatternJson::plainId, id -> 1L));

  private PatternJson() {}

  /** A file may have been typed or edited by hand. */
  static String plainId(String id) {
    return id.strip().toLowerCase(Locale.ROOT);
  }

  static List<CyclePattern> dead(JsonObject<Report> report) {
    var json = report.inline(each -> new RankedPatterns(each, each.result().patterns()));
    return Stream.concat(list(json, PATTERNS, false), list(json, SUPPRESSED_PATTERNS, true))
        .sorted(CyclePattern.HEAVIEST_FIRST)
        .toList();
  }

  static List<CyclePattern> live(JsonObject<Report> report) {
    var json = report.inline(each -> new RankedPatterns(each, each.result().livePatterns()));
    return list(json, LIVE_PATTERNS, false).sorted(CyclePattern.HEAVIEST_FIRST).toList();
  }

  private static Stream<CyclePattern> list(
      JsonObject<RankedPatterns> json, String name, boolean suppressed) {
    JsonType<CyclePattern> type = object(each -> pattern(each, json, suppressed));
    return json
        .member(name, listOf(type), all -> suppressed ? all.suppressed() : all.reported())
        .stream();
  }

  private static CyclePattern pattern(
      JsonObject<CyclePattern> json, JsonObject<RankedPatterns> all, boolean suppressed) {
    String id = plainId(json.text(ID, CyclePattern::id));
    Shape shape = json.member("shape", constant(Shape.values()), CyclePattern::shape);
    json.derived("whose", TEXT, pattern -> DisplayNames.key(all.source().whose(pattern)));
    List<String> fields = json.texts("fields", CyclePattern::fields);
    long cycles = json.count("cycles", CyclePattern::cycles);
    json.derived("objects", COUNT, pattern -> pattern.total().objects());
    json.derived("bytes", COUNT, pattern -> pattern.total().bytes());
    Amount on = json.amount("on", CyclePattern::on);
    Amount below = json.amount("below", CyclePattern::below);
    Sizes sizes = json.member("sizes", SIZES, CyclePattern::sizes);
    long examined = json.count("examined", CyclePattern::examined);
    boolean annotated = json.flag("annotated", CyclePattern::annotated);
    Advice advice = json.member("advice", AdviceJson.ADVICE, CyclePattern::advice);
    List<Loop> loops = json.member("loops", LOOPS, CyclePattern::loops);
    return new CyclePattern(
        id,
        shape,
        fields,
        cycles,
        examined,
        sizes,
        on,
        below,
        json.member("sites", ORIGINS, CyclePattern::origins),
        json.member("closedAt", CLOSED_AT, CyclePattern::closedAt),
        json.member("heldBy", HELD_BY, CyclePattern::heldBy),
        loops,
        advice,
        json.member("collectors", mapOf(object(PatternJson::fate)), CyclePattern::collectors),
        annotated,
        suppressed,
        requireNonNullElse(json.optional("stacks", STACKS, CyclePattern::stacks), List.of()),
        supertypes(json));
  }

  private static Sizes sizes(JsonObject<Sizes> json) {
    return new Sizes(
        json.smallCount("smallest", Sizes::smallest),
        json.smallCount("largest", Sizes::largest),
        json.member("histogram", listOf(COUNT), Sizes::histogram));
  }

  static Map<String, List<String>> supertypes(JsonObject<CyclePattern> json) {
    return json.mapIfAny("supertypes", mapOf(TEXTS), CyclePattern::supertypes);
  }

  private static SampledStack stack(JsonObject<SampledStack> json) {
    return new SampledStack(
        json.texts("frames", SampledStack::frames),
        json.count("instances", SampledStack::instances));
  }

  private static Loop loop(JsonObject<Loop> json) {
    int objects = json.smallCount("objects", Loop::objects);
    return new Loop(json.member("steps", listOf(object(PatternJson::step)), Loop::steps), objects);
  }

  private static Step step(JsonObject<Step> json) {
    return new Step(
        json.text("holder", Step::holder),
        json.member("made", SITE, Step::made),
        json.text("field", Step::field),
        json.optional("via", TEXT, Step::via),
        json.flag("toMany", Step::toMany),
        json.text("target", Step::target),
        json.smallCount("times", Step::times));
  }

  private static Fate fate(JsonObject<Fate> json) {
    return new Fate(
        json.amount("reclaimed", Fate::reclaimed),
        json.amount("leaked", Fate::leaked),
        json.amount("tenured", Fate::tenured));
  }
}
