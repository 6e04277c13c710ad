package io.shadowrc.metrics;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * What each query of the dashboard should show for two young JVMs, worked out from their reports. A
 * query is named by its panel's title and its letter, and is given the labels of one series.
 */
record PanelValues(JsonNode exact, JsonNode sampled) {
  /** These show the present state of an agent, which no report has. */
  static final Set<String> NOT_IN_A_REPORT = Set.of("Memory A", "Backlog, exact mode A");

  /** The test's {@code $__rate_interval}, which covers the JVMs' whole lives. */
  private static final double SECONDS = 300;

  Map<String, ToDoubleFunction<JsonNode>> byQuery() {
    return Map.ofEntries(
        entry("Recording A", labels -> 2),
        entry("Stopped A", labels -> 0),
        entry("By mode A", labels -> 1),
        entry("Dead cycles, exact mode A", labels -> sum(exact, labels, "/cycles")),
        entry("Freed by the JVM, exact mode A", labels -> at(exact, "/jvm/deadBytes")),
        entry("Estimated share on cycles A", labels -> at(sampled, "/sampled/onCycles/share")),
        entry(
            "Estimated share on cycles B",
            labels -> at(sampled, "/sampled/onCycles/standardError")),
        entry("Estimated bytes on cycles A", labels -> sum(sampled, labels, "/bytes") / SECONDS),
        entry("Estimated cycles by pattern A", labels -> sum(sampled, labels, "/cycles") / SECONDS),
        entry("Top patterns, estimated A", labels -> sum(sampled, labels, "/bytes")),
        entry("Samples A", labels -> at(sampled, "/sampled/samples") / SECONDS),
        entry("Samples B", labels -> at(sampled, "/sampled/lost") / SECONDS),
        entry("Sampling interval A", labels -> at(sampled, "/sampled/sampleEvery")),
        entry(
            "CPU time of sampling A", labels -> at(sampled, "/sampled/busyMillis") / 1e3 / SECONDS),
        entry(
            "Share of dead bytes leaked A",
            labels ->
                of(labels, "/leaked/bytes")
                    / (of(labels, "/leaked/bytes") + of(labels, "/reclaimed/bytes"))),
        entry("Reclaimed A", labels -> of(labels, "/reclaimed/bytes") / SECONDS),
        entry("Reclaimed B", labels -> at(exact, "/jvm/deadBytes") / SECONDS),
        entry("Awaiting collection A", labels -> of(labels, "/awaiting/bytes")),
        entry(
            "Count updates A",
            labels -> (of(labels, "/work/increments") + of(labels, "/work/decrements")) / SECONDS),
        entry("Scans A", labels -> of(labels, "/work/scans") / SECONDS),
        entry("Cells visited A", labels -> of(labels, "/work/visits") / SECONDS),
        entry(
            "Updates across threads A", labels -> of(labels, "/work/crossThreadUpdates") / SECONDS),
        entry("Visits across threads A", labels -> of(labels, "/work/crossThreadVisits") / SECONDS),
        entry("Top shared classes A", this::crossThreadUpdatesOfClass),
        entry("Leak rate A", labels -> of(labels, "/leaked/bytes") / SECONDS),
        entry(
            "Leak rate by instance A",
            labels -> at(exact, "/collectors/rc/leaked/bytes") / SECONDS),
        entry("Tenuring A", labels -> of(labels, "/tenured/objects") / SECONDS),
        entry("Top patterns A", labels -> sum(exact, labels, "/bytes")),
        entry("Cycles by pattern A", labels -> sum(exact, labels, "/cycles") / SECONDS),
        entry("Top leaked classes A", this::leakedBytesOfClass),
        entry("Cycle sizes A", this::cyclesOfSize),
        entry(
            "Threads waiting, exact mode A",
            labels -> at(exact, "/watch/waitedMillis") / 1e3 / SECONDS),
        entry(
            "Audit repairs, exact mode A",
            labels -> at(exact, "/fidelity/edgesRepaired") / SECONDS));
  }

  String ringsId() {
    return exact
        .required("patterns")
        .valueStream()
        .filter(each -> each.at("/fields/0").asText().equals(Rings.Link.class.getName() + ".next"))
        .findFirst()
        .orElseThrow()
        .required("id")
        .asText();
  }

  private double of(JsonNode labels, String pointer) {
    return at(exact, "/collectors/" + labels.required("collector").asText() + pointer);
  }

  private double leakedBytesOfClass(JsonNode labels) {
    JsonNode classes = exact.requiredAt("/collectors/rc/classes");
    return at(classes.required(labels.required("class").asText()), "/leakedBytes");
  }

  private double crossThreadUpdatesOfClass(JsonNode labels) {
    String name = labels.required("class").asText();
    return exact
        .required("collectors")
        .valueStream()
        .mapToDouble(
            each -> each.required("classes").path(name).path("crossThreadUpdates").asDouble())
        .max()
        .orElseThrow();
  }

  /** Bucket n of a histogram ends at two to the n. */
  private double cyclesOfSize(JsonNode labels) {
    int largest = Integer.parseInt(labels.required("size").asText().replaceFirst("\\d+-", ""));
    return sum(exact, labels, "/sizes/histogram/" + Integer.numberOfTrailingZeros(largest));
  }

  /** Over the pattern that the labels name, or else over all. */
  private static double sum(JsonNode report, JsonNode labels, String pointer) {
    return report
        .required("patterns")
        .valueStream()
        .filter(each -> !labels.has("pattern") || labels.get("pattern").equals(each.get("id")))
        .mapToDouble(each -> each.at(pointer).asDouble())
        .sum();
  }

  private static double at(JsonNode report, String pointer) {
    return report.requiredAt(pointer).asDouble();
  }
}
