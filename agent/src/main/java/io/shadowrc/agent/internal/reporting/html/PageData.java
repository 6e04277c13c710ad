package io.shadowrc.agent.internal.reporting.html;

import io.shadowrc.agent.internal.reporting.json.JsonWriter;
import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.FidelityNote;
import io.shadowrc.agent.internal.reporting.model.Findings;
import io.shadowrc.agent.internal.reporting.model.GateResult;
import io.shadowrc.agent.internal.reporting.model.Headline;
import io.shadowrc.agent.internal.reporting.model.OwnClasses;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Sampling;
import io.shadowrc.agent.internal.reporting.model.SamplingNotes;
import io.shadowrc.agent.internal.reporting.model.Savings;
import io.shadowrc.agent.internal.reporting.model.SharedClasses;
import io.shadowrc.agent.internal.reporting.model.TrialWords;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.LeakCause;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Outcome;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Sweep;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The model as JSON, for the page's scripts alone: unlike the JSON report, it may change. */
final class PageData {
  private final Report report;
  private final Result result;
  private final JsonWriter json;

  private PageData(Report report, JsonWriter json) {
    this.report = report;
    this.result = report.result();
    this.json = json;
  }

  static void write(Report report, OutputStream out) throws IOException {
    try (JsonWriter json = new JsonWriter(out)) {
      json.object(new PageData(report, json)::document);
    }
  }

  private void document() throws IOException {
    json.put(
        "descriptions",
        result.collectors().stream().map(each -> Settings.describe(each.name())).toList());
    json.objects("trials", result.collectors(), each -> json.put("lines", TrialWords.of(each)));
    Headline headline = Headline.of(report);
    json.put("deaths", headline.deaths());
    json.put("outcome", FindingData.spans(headline.outcome()));
    json.object("savings", () -> savings(headline));
    Watch watch = report.watch();
    Sampling sampling = report.sampling();
    if (sampling != null) {
      json.object("sampling", () -> sampling(sampling));
    } else if (watch != null) {
      json.put("fidelity", FidelityNote.of(result.fidelity(), watch));
      json.put("coverage", watch.coverage() == null ? "" : watch.coverage().describe());
    }
    GateResult gate = report.gate();
    json.put("showsNewPatterns", gate != null && gate.showsNewPatterns());
    FindingData findings = new FindingData(json);
    json.object("dead", () -> findings.write(Findings.numbered(report, result.patterns())));
    json.object("live", () -> findings.write(Findings.numbered(report, result.livePatterns())));
    SharedClasses shared = SharedClasses.of(report).orElse(null);
    if (shared != null) {
      json.object("sharedClasses", () -> sharedClasses(shared));
    }
    json.object("causes", this::causes);
    json.object("origins", this::origins);
  }

  private void savings(Headline headline) throws IOException {
    json.put("lead", FindingData.spans(headline.savings()));
    json.put("startUp", Savings.startUp(result));
    json.put(
        "byCollector",
        result.collectors().stream()
            .map(each -> each.work().programOrAll().saving())
            .map(saving -> saving == null ? "" : Savings.withError(saving))
            .toList());
    Sweep sweep = result.policies().sweep();
    if (sweep != null) {
      json.put(
          "byThreshold",
          sweep.trials().stream().map(sweep::saving).map(Savings::withError).toList());
    }
  }

  private void sampling(Sampling sampling) throws IOException {
    json.put("legend", SamplingNotes.LEGEND);
    json.put("limits", SamplingNotes.limits(sampling));
    json.put("rate", SamplingNotes.rate(sampling));
    json.put("cost", SamplingNotes.cost(sampling));
    json.put("doubts", SamplingNotes.doubts(sampling));
    json.put("seriousDoubts", SamplingNotes.seriousDoubts(sampling));
  }

  private void sharedClasses(SharedClasses shared) throws IOException {
    json.put("lead", shared.lead());
    json.put("allUpdates", shared.allUpdates());
    json.objects(
        "classes",
        shared.classes(),
        each -> {
          json.put("name", each.name());
          json.put("updates", each.updates());
          json.put("dead", each.dead().objects());
        });
  }

  private void causes() throws IOException {
    for (LeakCause cause : LeakCause.values()) {
      json.put(DisplayNames.key(cause), DisplayNames.cause(cause));
    }
  }

  /** In columns, since there may be tens of thousands. */
  private void origins() throws IOException {
    List<Map.Entry<Origin, Population>> entries = new ArrayList<>(result.origins().entrySet());
    entries.sort(Map.Entry.comparingByKey(OwnClasses.BY_NAME));
    List<Origin> origins = entries.stream().map(Map.Entry::getKey).toList();
    OwnClasses ownClasses = new OwnClasses(report);
    json.put("className", origins.stream().map(Origin::className).toList());
    json.put("site", origins.stream().map(origin -> origin.site().toString()).toList());
    column("ownClass", origins, origin -> ownClasses.isOwn(origin.className()) ? 1 : 0);
    column("ownSite", origins, origin -> ownClasses.isOwn(origin) ? 1 : 0);
    column("tracked", entries, entry -> entry.getValue().tracked().objects());
    column("dead", entries, entry -> entry.getValue().dead().objects());
    json.object(
        "collectors",
        () -> {
          for (CollectorResult collector : result.collectors()) {
            json.object(collector.name(), () -> outcomes(origins, collector.origins()));
          }
        });
  }

  private void outcomes(List<Origin> origins, Map<Origin, Outcome> byOrigin) throws IOException {
    List<Outcome> outcomes =
        origins.stream().map(origin -> byOrigin.getOrDefault(origin, Outcome.NONE)).toList();
    List<Amount> leaked = outcomes.stream().map(Outcome::leaked).toList();
    column("leaked", leaked, Amount::objects);
    column("leakedBytes", leaked, Amount::bytes);
    column("tenured", outcomes, outcome -> outcome.tenured().objects());
  }

  private <T> void column(String name, List<T> rows, ToLongFunction<T> value) throws IOException {
    json.put(name, rows.stream().mapToLong(value).toArray());
  }
}
