package io.shadowrc.agent.internal.reporting.json;

import io.shadowrc.heap.result.CyclePattern;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;

/** The small baseline. It holds nothing that varies from run to run, so its diffs are short. */
public final class BaselineJson {
  private BaselineJson() {}

  /** In the order of their fields, which keeps a class's patterns together. */
  public static void write(List<CyclePattern> patterns, OutputStream out) throws IOException {
    List<CyclePattern> sorted =
        patterns.stream()
            .sorted(
                Comparator.comparing((CyclePattern each) -> String.join(" ", each.fields()))
                    .thenComparing(CyclePattern::id))
            .toList();
    try (JsonWriter json = new JsonWriter(out)) {
      json.object(
          () -> {
            json.put(ReportParser.FORMAT, ReportParser.EXACT_FORMAT);
            json.objects(
                PatternJson.PATTERNS,
                sorted,
                pattern -> {
                  json.put(PatternJson.ID, pattern.id());
                  json.put("fields", pattern.fields());
                });
          });
    }
  }
}
