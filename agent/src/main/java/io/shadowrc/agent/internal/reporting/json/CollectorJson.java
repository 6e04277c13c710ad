package io.shadowrc.agent.internal.reporting.json;

import static io.shadowrc.agent.internal.reporting.json.JsonType.AMOUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.byName;
import static io.shadowrc.agent.internal.reporting.json.JsonType.constant;
import static io.shadowrc.agent.internal.reporting.json.JsonType.mapOf;
import static io.shadowrc.agent.internal.reporting.json.JsonType.object;
import static io.shadowrc.agent.internal.reporting.json.JsonType.toMap;
import static io.shadowrc.agent.internal.reporting.json.SiteJson.classesAndSites;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.Capacity;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Costs;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.LeakCause;
import io.shadowrc.heap.result.Names;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.TrialOutcome;
import io.shadowrc.heap.result.Work;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The member {@code collectors}. */
final class CollectorJson {
  static final JsonType<List<CollectorResult>> COLLECTORS =
      byName(CollectorResult::name, name -> object(json -> collector(json, name)));
  static final JsonType<Saving> SAVING = object(CollectorJson::saving);
  static final JsonType<Work> WORK = object(CollectorJson::work);

  private static final JsonType<Map<LeakCause, Amount>> CAUSES =
      mapOf(AMOUNT)
          .as(
              leaks -> toMap(leaks.keySet(), DisplayNames::key, leaks::get),
              leaks -> toMap(leaks.keySet(), key -> constant(LeakCause.values(), key), leaks::get));
  private static final JsonType<Map<Origin, Amount>> FREED_EARLY =
      object(json -> classesAndSites(json, JsonType::amount, Amount::plus));

  private CollectorJson() {}

  private static CollectorResult collector(JsonObject<CollectorResult> json, String name) {
    JsonObject<Outcome> total = json.inline(CollectorResult::total);
    Amount reclaimed = total.amount("reclaimed", Outcome::reclaimed);
    total.derived("leaked", AMOUNT, Outcome::leaked);
    Amount tenured = total.amount("tenured", Outcome::tenured);
    json.derived("freedWhileLive", AMOUNT, CollectorResult::freedWhileLive);
    Map<Origin, Amount> freedEarly =
        json.mapIfAny("freedEarly", FREED_EARLY, CollectorResult::freedEarly);
    json.inline(CollectorResult::trial)
        .derived("usedAfterFree", AMOUNT, TrialOutcome::usedAfterFree);
    TrialOutcome trial =
        json.optional("trial", object(CollectorJson::trial), CollectorResult::trial);
    Amount awaiting = json.amount("awaiting", CollectorResult::awaiting);
    Map<LeakCause, Amount> leaks = total.member("causes", CAUSES, Outcome::leaks);
    Work work = json.member("work", WORK, CollectorResult::work);
    Costs costs = json.member("costs", object(CollectorJson::costs), CollectorResult::costs);
    Capacity capacity =
        json.optional("capacity", object(CollectorJson::capacity), CollectorResult::capacity);
    Names names = json.optional("names", object(CollectorJson::names), CollectorResult::names);
    CrossThreadWork crossThread = work.crossThread();
    return new CollectorResult(
        name,
        new Outcome(reclaimed, leaks, tenured, crossThread == null ? 0 : crossThread.updates()),
        classesAndSites(
            json.inline(CollectorResult::origins),
            each -> outcome(each, crossThread != null),
            Outcome::plus),
        awaiting,
        freedEarly,
        work,
        costs,
        capacity,
        names,
        trial);
  }

  private static TrialOutcome trial(JsonObject<TrialOutcome> json) {
    return new TrialOutcome(
        json.member(
            "uses",
            SiteJson.rows(CollectorJson::use, JsonType::amount, Amount::plus),
            TrialOutcome::uses),
        json.amount("undecided", TrialOutcome::undecided),
        json.count("reads", TrialOutcome::reads),
        json.count("readsWithLocals", TrialOutcome::readsWithLocals));
  }

  private static TrialOutcome.Use use(JsonObject<TrialOutcome.Use> json) {
    return new TrialOutcome.Use(
        SiteJson.origin(json.inline(TrialOutcome.Use::object)),
        json.member("usedAt", SiteJson.SITE, TrialOutcome.Use::site));
  }

  private static Outcome outcome(JsonObject<Outcome> json, boolean countsThreads) {
    Amount reclaimed = json.flatAmount("reclaimed", Outcome::reclaimed);
    json.derivedFlatAmount("leaked", Outcome::leaked);
    Amount tenured = json.flatAmount("tenured", Outcome::tenured);
    return new Outcome(
        reclaimed,
        json.member("causes", CAUSES, Outcome::leaks),
        tenured,
        countsThreads ? json.count("crossThreadUpdates", Outcome::crossThreadUpdates) : 0);
  }

  private static Work work(JsonObject<Work> json) {
    return new Work(
        json.count("increments", Work::increments),
        json.count("decrements", Work::decrements),
        json.count("scans", Work::scans),
        json.count("visits", Work::visits),
        json.flag("estimated", Work::estimated),
        json.count("visitsError", Work::visitsError),
        crossThread(json.inline(Work::crossThread)),
        json.optional("saving", SAVING, Work::saving),
        json.optional("program", object(CollectorJson::scanWork), Work::program),
        json.optional("startUp", object(CollectorJson::scanWork), Work::startUp));
  }

  private static ScanWork scanWork(JsonObject<ScanWork> json) {
    return new ScanWork(
        json.count("visits", ScanWork::visits),
        json.count("visitsError", ScanWork::visitsError),
        json.optional("saving", SAVING, ScanWork::saving));
  }

  private static Saving saving(JsonObject<Saving> json) {
    return new Saving(
        json.member("share", JsonType.SAVED_SHARE, Saving::share),
        json.member("standardError", JsonType.REAL, Saving::standardError));
  }

  private static @Nullable CrossThreadWork crossThread(JsonObject<CrossThreadWork> json) {
    Long updates = json.optional("crossThreadUpdates", COUNT, CrossThreadWork::updates);
    return updates == null
        ? null
        : new CrossThreadWork(
            updates,
            json.count("crossThreadVisits", CrossThreadWork::visits),
            json.count("crossThreadVisitsError", CrossThreadWork::visitsError));
  }

  private static Costs costs(JsonObject<Costs> json) {
    return new Costs(
        json.count("jumpStackPushes", Costs::jumpStackPushes),
        json.count("jumpStackPushesError", Costs::jumpStackPushesError),
        json.count("jumpStackDepth", Costs::jumpStackDepth),
        json.count("longestPause", Costs::longestPause),
        json.count("peakSideTables", Costs::peakSideTables),
        json.smallCount("headerBits", Costs::headerBits),
        json.count("peakUnreclaimedBytes", Costs::peakUnreclaimedBytes),
        (double) json.count("meanDelay", costs -> Math.round(costs.meanDelay())),
        json.count("longestDelay", Costs::longestDelay),
        json.member("countWidths", object(CollectorJson::countWidths), Costs::countWidths));
  }

  private static Capacity capacity(JsonObject<Capacity> json) {
    return new Capacity(
        json.count("initial", Capacity::initial),
        json.count("last", Capacity::last),
        json.count("passes", Capacity::passes));
  }

  private static Names names(JsonObject<Names> json) {
    return new Names(
        json.texts("reclaimed", Names::reclaimed),
        json.texts("leaked", Names::leaked),
        json.texts("tenured", Names::tenured));
  }

  /** Its members are named 1, 2, 3 and so on. */
  private static List<Long> countWidths(JsonObject<List<Long>> json) {
    return IntStream.iterate(0, at -> at + 1)
        .mapToObj(
            at ->
                json.optional(
                    String.valueOf(at + 1), COUNT, all -> at < all.size() ? all.get(at) : null))
        .takeWhile(Objects::nonNull)
        .toList();
  }
}
