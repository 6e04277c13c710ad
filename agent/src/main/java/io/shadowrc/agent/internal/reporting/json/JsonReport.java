package io.shadowrc.agent.internal.reporting.json;

import static io.shadowrc.agent.internal.reporting.json.PatternJson.ID;
import static io.shadowrc.agent.internal.reporting.json.PatternJson.LIVE_PATTERNS;
import static io.shadowrc.agent.internal.reporting.json.PatternJson.PATTERNS;
import static io.shadowrc.agent.internal.reporting.json.PatternJson.SUPPRESSED_PATTERNS;
import static io.shadowrc.agent.internal.reporting.json.ReportJson.MODE;

import io.shadowrc.agent.internal.options.Mode;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The report for scripts, and the one that can be read back. No list in it is cut short. */
public final class JsonReport {
  private JsonReport() {}

  /** Writes as it goes, in UTF-8, and leaves the stream open. */
  public static void write(Report report, OutputStream out) throws IOException {
    try (JsonWriter json = new JsonWriter(out)) {
      ReportJson.REPORT.writer().write(json.generator(), report);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  public static Report read(Path file) throws BadFileException {
    return ReportParser.read(file, name -> true, JsonReport::report);
  }

  /**
   * The ids of the patterns among the dead. The rest of the report takes no memory, and may be
   * absent. A sampled report is refused, since it does not have every pattern.
   */
  public static List<String> readPatternIds(Path file) throws BadFileException {
    return ReportParser.read(
            file, Set.of(MODE, PATTERNS, SUPPRESSED_PATTERNS, ID)::contains, JsonReport::patternIds)
        .orElseThrow(
            () ->
                new BadFileException(
                    file.toString(),
                    "a sampled report misses rare patterns, which would then count as new; record the baseline in exact mode"));
  }

  private static Report report(JsonValue root) {
    Report report = ReportJson.REPORT.reader().apply(root);
    requireDistinctIds(report.result().patterns(), root.member(PATTERNS));
    requireDistinctIds(report.result().livePatterns(), root.member(LIVE_PATTERNS));
    return report;
  }

  private static void requireDistinctIds(List<CyclePattern> patterns, JsonValue list) {
    if (patterns.stream().map(CyclePattern::id).distinct().count() < patterns.size()) {
      throw list.error("has one id twice");
    }
  }

  /** Absent for a sampled report. */
  private static Optional<List<String>> patternIds(JsonValue root) {
    JsonValue mode = root.member(MODE);
    if (!mode.isMissing() && ReportJson.MODES.reader().apply(mode) == Mode.SAMPLED) {
      return Optional.empty();
    }
    JsonValue suppressed = root.member(SUPPRESSED_PATTERNS);
    return Optional.of(
        Stream.concat(
                root.member(PATTERNS).items(),
                suppressed.isMissing() ? Stream.empty() : suppressed.items())
            .map(pattern -> PatternJson.plainId(pattern.member(ID).text()))
            .toList());
  }
}
