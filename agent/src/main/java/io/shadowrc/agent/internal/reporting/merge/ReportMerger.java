package io.shadowrc.agent.internal.reporting.merge;

import io.shadowrc.agent.internal.reporting.json.JsonReport;
import io.shadowrc.agent.internal.reporting.model.Coverage;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Sampling;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.internal.combine.ResultSum;
import io.shadowrc.heap.internal.combine.Results;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the reports of many JVMs. It holds the sum and one report at a time. */
public final class ReportMerger {
  private static final int NAMED_SUBJECTS = 3;

  private final Path firstFile;
  private final Report first;
  private final Set<String> subjects = new LinkedHashSet<>();
  private final Map<String, Integer> reportsByWarning = new LinkedHashMap<>();
  private final List<String> reasons = new ArrayList<>();
  private Result result;
  private @Nullable Watch watch;
  private @Nullable Sampling sampling;

  private ReportMerger(Path file, Report report) {
    firstFile = file;
    first = report;
    result = report.result();
    watch = report.watch();
    sampling = report.sampling();
    addRemarks(file, report);
  }

  /** The sum of the reports; or, given one file, its report unchanged. */
  public static Report read(List<Path> files) throws BadFileException {
    ReportMerger merger = new ReportMerger(files.get(0), JsonReport.read(files.get(0)));
    for (Path file : files.subList(1, files.size())) {
      merger.add(file, JsonReport.read(file));
    }
    return files.size() == 1 ? merger.first : merger.sum(files.size());
  }

  /** Each setting in which two reports differ, as in {@code threshold=4, not 8}. */
  public static List<String> differences(Report report, Report usual) {
    Map<String, Object> expected = comparedSettings(usual);
    List<String> differences = new ArrayList<>();
    comparedSettings(report)
        .forEach(
            (name, value) -> {
              if (!value.equals(expected.get(name))) {
                differences.add(name + "=" + value + ", not " + expected.get(name));
              }
            });
    return differences;
  }

  private static Map<String, Object> comparedSettings(Report report) {
    Settings settings = report.settings();
    List<String> collectors =
        report.result().collectors().stream().map(CollectorResult::name).sorted().toList();
    Map<String, Object> compared = new LinkedHashMap<>();
    compared.put("collectors", String.join(":", collectors));
    compared.put("threshold", settings.threshold());
    compared.put("tenure-age", settings.tenureAge());
    compared.put("capacity", settings.capacity());
    compared.put("bits", settings.bits());
    compared.put("groups", String.join(":", settings.groups()));
    compared.put("threads", settings.threads());
    return compared;
  }

  private void add(Path file, Report report) throws BadFileException {
    if (report.mode() != first.mode()) {
      throw new BadFileException(
          file.toString(),
          "cannot be added to "
              + firstFile
              + ", for one is sampled and the other exact; merge the reports of each mode apart");
    }
    List<String> differences = differences(report, first);
    if (!differences.isEmpty()) {
      throw new BadFileException(
          file.toString(),
          "cannot be added to "
              + firstFile
              + ", for it was made with "
              + String.join("; ", differences));
    }
    result = ResultSum.ofJvms(result, report.result());
    Sampling more = report.sampling();
    if (sampling != null && more != null) {
      sampling = SamplingSum.of(sampling, more, Results.byId(result.patterns()).keySet());
    }
    Watch other = report.watch();
    if (other != null) {
      watch = watch == null ? other : plus(watch, other);
    }
    addRemarks(file, report);
  }

  private void addRemarks(Path file, Report report) {
    subjects.add(report.subject());
    report.warnings().stream()
        .distinct()
        .forEach(each -> reportsByWarning.merge(each, 1, Integer::sum));
    if (report.incomplete() != null) {
      reasons.add(file.getFileName() + ": " + report.incomplete());
    }
  }

  private Report sum(int reports) {
    String subject =
        reports
            + " reports of "
            + String.join(", ", subjects.stream().limit(NAMED_SUBJECTS).toList())
            + (subjects.size() > NAMED_SUBJECTS ? " and others" : "");
    String incomplete = reasons.isEmpty() ? null : String.join("; ", reasons);
    return new Report(
        subject,
        first.settings(),
        result,
        incomplete,
        warnings(reports),
        watch,
        List.of(),
        null,
        sampling);
  }

  /** That a name matched nothing in one JVM need not be true of the sum. */
  private List<String> warnings(int reports) {
    List<String> warnings = new ArrayList<>();
    reportsByWarning.forEach(
        (warning, count) ->
            warnings.add(
                count == reports
                    ? warning
                    : "in " + count + " of " + reports + " reports, " + warning));
    return warnings;
  }

  private static Watch plus(Watch one, Watch other) {
    Map<String, String> notRewritten = new TreeMap<>(other.classesNotRewritten());
    notRewritten.putAll(one.classesNotRewritten());
    return new Watch(
        one.jvm().contains(other.jvm()) ? one.jvm() : one.jvm() + ", " + other.jvm(),
        Stream.concat(one.app().stream(), other.app().stream()).distinct().toList(),
        one.elapsedMillis() + other.elapsedMillis(),
        one.classesRewritten() + other.classesRewritten(),
        notRewritten,
        one.forcedCollections() + other.forcedCollections(),
        one.waitedMillis() + other.waitedMillis(),
        Math.max(one.peakMemoryBytes(), other.peakMemoryBytes()),
        one.coverage() == null && other.coverage() == null
            ? null
            : plus(coverage(one), coverage(other)));
  }

  /** A run without windows counts as one window that covers all of it. */
  private static Coverage coverage(Watch watch) {
    Coverage known = watch.coverage();
    return known != null ? known : new Coverage(1, watch.elapsedMillis(), watch.elapsedMillis());
  }

  private static Coverage plus(Coverage one, Coverage other) {
    return new Coverage(
        one.windows() + other.windows(),
        one.recordedMillis() + other.recordedMillis(),
        one.elapsedMillis() + other.elapsedMillis());
  }
}
