package io.shadowrc.agent.internal.reporting.json;

import static io.shadowrc.agent.internal.reporting.json.CollectorJson.WORK;
import static io.shadowrc.agent.internal.reporting.json.JsonType.COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.FLAG;
import static io.shadowrc.agent.internal.reporting.json.JsonType.SMALL_COUNT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.TEXT;
import static io.shadowrc.agent.internal.reporting.json.JsonType.listOf;
import static io.shadowrc.agent.internal.reporting.json.JsonType.object;
import static java.util.Objects.requireNonNullElse;

import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.PermanentCandidate;
import io.shadowrc.heap.result.Policies;
import io.shadowrc.heap.result.Sweep;
import io.shadowrc.heap.result.Sweep.Trial;
import io.shadowrc.heap.result.Work;
import java.util.List;

/** The members {@code permanentCandidates} and {@code sweep}. docs/policies.md describes each. */
final class PolicyJson {
  private PolicyJson() {}

  static Policies policies(JsonObject<Policies> json, long deadBytes) {
    List<PermanentCandidate> candidates =
        json.optional(
            "permanentCandidates",
            listOf(object(PolicyJson::candidate)),
            Policies::permanentCandidates);
    return new Policies(
        requireNonNullElse(candidates, List.of()),
        json.optional("sweep", object(sweep -> sweep(sweep, deadBytes)), Policies::sweep));
  }

  private static PermanentCandidate candidate(JsonObject<PermanentCandidate> json) {
    return new PermanentCandidate(
        json.text("class", PermanentCandidate::className),
        json.smallCount("savedPercent", each -> (int) Math.round(100 * each.savedShare())) / 100.0,
        json.count("leakedBytes", PermanentCandidate::leakedBytes));
  }

  private static Sweep sweep(JsonObject<Sweep> json, long deadBytes) {
    json.derived("untenuredVisits", COUNT, sweep -> sweep.untenured().visits());
    Work untenured = json.member("untenuredWork", WORK, Sweep::untenured);
    json.derived(
        "recommended",
        SMALL_COUNT,
        sweep -> sweep.recommended().map(Trial::threshold).orElse(null));
    json.derived("rule", TEXT, sweep -> Sweep.RULE);
    List<Trial> trials =
        json.member("trials", listOf(object(each -> trial(each, json))), Sweep::trials);
    return new Sweep(untenured, deadBytes, trials);
  }

  private static Trial trial(JsonObject<Trial> json, JsonObject<Sweep> sweep) {
    int threshold = json.smallCount("threshold", Trial::threshold);
    Amount tenured = json.amount("tenured", Trial::tenured);
    Amount leaked = json.amount("leaked", Trial::leaked);
    Work work = json.member("work", WORK, Trial::work);
    json.derived("visitsSaved", COUNT, trial -> sweep.source().visitsSaved(trial));
    json.derived("visitsSavedError", COUNT, trial -> sweep.source().visitsSavedError(trial));
    json.derived(
        "estimated", FLAG, trial -> work.estimated() || sweep.source().untenured().estimated());
    return new Trial(
        threshold,
        tenured,
        leaked,
        work,
        json.optional("saving", CollectorJson.SAVING, Trial::saving));
  }
}
