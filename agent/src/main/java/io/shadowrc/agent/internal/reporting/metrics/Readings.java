package io.shadowrc.agent.internal.reporting.metrics;

import static io.shadowrc.agent.internal.reporting.metrics.LabelLimit.OTHER;

import io.shadowrc.agent.internal.reporting.model.Coverage;
import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.Health;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Sampling;
import io.shadowrc.heap.internal.sampled.SampleEstimates;
import io.shadowrc.heap.internal.text.Printable;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Work;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads every metric off the latest report. Both exporters share one, and so agree. */
final class Readings {
  private record PatternMetrics(Metric cycles, Metric objects, Metric bytes) {}

  private static final PatternMetrics EXACT =
      new PatternMetrics(Metric.PATTERN_CYCLES, Metric.PATTERN_OBJECTS, Metric.PATTERN_BYTES);
  private static final PatternMetrics SAMPLED =
      new PatternMetrics(
          Metric.SAMPLED_PATTERN_CYCLES,
          Metric.SAMPLED_PATTERN_OBJECTS,
          Metric.SAMPLED_PATTERN_BYTES);
  private static final List<String> SIZES =
      List.of(
          "1",
          "2",
          "3-4",
          "5-8",
          "9-16",
          "17-32",
          "33-64",
          "65-128",
          "129-256",
          "257-512",
          "513-1024",
          "1025+");
  private static final int LONGEST_LABEL = 200;

  private final Supplier<Report> latest;
  private final Supplier<Health> health;
  private final SeriesValues tally = new SeriesValues();
  private final LabelLimit classes = new LabelLimit(Map.of("class", OTHER));
  private final LabelLimit sharedClasses = new LabelLimit(Map.of("class", OTHER));
  private final LabelLimit patterns = new LabelLimit(Map.of("pattern", OTHER, "fields", OTHER));

  Readings(Supplier<Report> latest, Supplier<Health> health) {
    this.latest = latest;
    this.health = health;
  }

  synchronized Map<Series, Double> take() {
    Report report = latest.get();
    Sampling sampling = report.sampling();
    Health now = health.get();
    if (sampling == null) {
      readExact(report.result(), now);
    } else {
      readSampled(report.result(), sampling);
    }
    set(Metric.AGENT_MODE, Map.of("mode", DisplayNames.key(report.mode())), 1);
    readHealth(now);
    return tally.snapshot();
  }

  private void readExact(Result result, Health now) {
    result.collectors().forEach(this::readCollector);
    readClasses(result.collectors());
    readSharedClasses(result.collectors());
    readPatterns(result.patterns(), EXACT);
    readSizes(result.patterns());
    set(Metric.JVM_TRACKED_OBJECTS, Metric.JVM_TRACKED_BYTES, Map.of(), result.jvm().tracked());
    set(Metric.JVM_FREED_OBJECTS, Metric.JVM_FREED_BYTES, Map.of(), result.jvm().dead());
    set(Metric.AGENT_EPOCHS, Map.of(), result.epochs());
    set(Metric.AUDIT_CHECKS, Map.of(), result.fidelity().edgesChecked());
    set(Metric.AUDIT_REPAIRS, Map.of(), result.fidelity().edgesRepaired());
    set(Metric.AGENT_BACKLOG_BYTES, Map.of(), now.backlogBytes());
    set(Metric.AGENT_WAITED_SECONDS, now.waitedNanos() / 1e9);
  }

  private void readSampled(Result result, Sampling sampling) {
    SampleEstimates estimates = sampling.estimates();
    set(Metric.SAMPLED_SAMPLES, Map.of(), estimates.samples());
    set(Metric.SAMPLED_DEAD_INSTANCES, estimates.dead().value());
    set(Metric.SAMPLED_CYCLE_INSTANCES, estimates.onCycles().value());
    set(Metric.SAMPLED_CYCLE_INSTANCES_VARIANCE, estimates.onCycles().variance());
    readPatterns(result.patterns(), SAMPLED);
    set(Metric.SAMPLED_EVERY, Map.of(), sampling.sampleEvery());
    set(Metric.SAMPLED_CPU_SECONDS, sampling.busyMillis() / 1e3);
    set(Metric.SAMPLED_PENDING, Map.of(), sampling.pending());
    set(Metric.SAMPLED_LOST, Map.of(), sampling.lost());
    set(Metric.SAMPLED_UNDECIDED, Map.of(), sampling.undecided());
  }

  private void readCollector(CollectorResult collector) {
    Map<String, String> labels = labelsOf(collector);
    set(Metric.RECLAIMED_OBJECTS, Metric.RECLAIMED_BYTES, labels, collector.total().reclaimed());
    set(Metric.LEAKED_OBJECTS, Metric.LEAKED_BYTES, labels, collector.total().leaked());
    set(Metric.TENURED_OBJECTS, Metric.TENURED_BYTES, labels, collector.total().tenured());
    set(Metric.AWAITING_OBJECTS, Metric.AWAITING_BYTES, labels, collector.awaiting());
    Work work = collector.work();
    set(Metric.WORK_INCREMENTS, labels, work.increments());
    set(Metric.WORK_DECREMENTS, labels, work.decrements());
    set(Metric.WORK_SCANS, labels, work.scans());
    set(Metric.WORK_VISITS, labels, work.visits());
    set(Metric.WORK_ESTIMATED, labels, work.estimated() ? 1 : 0);
    CrossThreadWork crossing = work.crossThread();
    if (crossing != null) {
      set(Metric.WORK_CROSS_THREAD_UPDATES, labels, crossing.updates());
      set(Metric.WORK_CROSS_THREAD_VISITS, labels, crossing.visits());
    }
  }

  private void readSharedClasses(List<CollectorResult> collectors) {
    Map<Series, Map<String, Long>> updates = new LinkedHashMap<>();
    Map<String, Long> most = new HashMap<>();
    for (CollectorResult collector : collectors) {
      if (collector.work().crossThread() != null) {
        Map<String, Long> byClass = new HashMap<>(Map.of(OTHER, 0L));
        collector.classes().forEach((name, all) -> byClass.put(name, all.crossThreadUpdates()));
        byClass.forEach((name, count) -> most.merge(name, count, Math::max));
        updates.put(new Series(Metric.CLASS_CROSS_THREAD_UPDATES, labelsOf(collector)), byClass);
      }
    }
    sharedClasses.admitLargest(most, name -> Map.of("class", label(name)));
    updates.forEach(
        (series, byClass) ->
            byClass.forEach((name, count) -> tally.share(series, sharedClasses, name, count)));
  }

  private void readClasses(List<CollectorResult> collectors) {
    IdentityHashMap<CollectorResult, Map<String, Amount>> leaks = new IdentityHashMap<>();
    Map<String, Long> worst = new HashMap<>();
    for (CollectorResult collector : collectors) {
      Map<String, Amount> leaked = leaksByClass(collector);
      leaked.forEach((name, amount) -> worst.merge(name, amount.bytes(), Math::max));
      leaks.put(collector, leaked);
    }
    classes.admitLargest(worst, name -> Map.of("class", label(name)));
    leaks.forEach(
        (collector, leaked) -> {
          Series objects = new Series(Metric.CLASS_LEAKED_OBJECTS, labelsOf(collector));
          Series bytes = new Series(Metric.CLASS_LEAKED_BYTES, labelsOf(collector));
          leaked.forEach(
              (name, amount) -> {
                tally.share(objects, classes, name, amount.objects());
                tally.share(bytes, classes, name, amount.bytes());
              });
        });
  }

  private static Map<String, Amount> leaksByClass(CollectorResult collector) {
    Map<String, Amount> leaks = new HashMap<>(Map.of(OTHER, Amount.NONE));
    collector
        .origins()
        .forEach(
            (origin, outcome) -> {
              if (!outcome.leaks().isEmpty()) {
                leaks.merge(origin.className(), outcome.leaked(), Amount::plus);
              }
            });
    return leaks;
  }

  private void readPatterns(List<CyclePattern> found, PatternMetrics metrics) {
    Map<String, Long> bytes = new HashMap<>();
    Map<String, List<String>> fields = new HashMap<>();
    for (CyclePattern pattern : found) {
      bytes.put(pattern.id(), pattern.total().bytes());
      fields.put(pattern.id(), pattern.fields());
    }
    patterns.admitLargest(
        bytes, id -> Map.of("pattern", id, "fields", label(String.join(" ", fields.get(id)))));
    share(metrics, OTHER, 0, Amount.NONE);
    found.forEach(pattern -> share(metrics, pattern.id(), pattern.cycles(), pattern.total()));
  }

  private void share(PatternMetrics metrics, String pattern, long cycles, Amount total) {
    tally.share(new Series(metrics.cycles(), Map.of()), patterns, pattern, cycles);
    tally.share(new Series(metrics.objects(), Map.of()), patterns, pattern, total.objects());
    tally.share(new Series(metrics.bytes(), Map.of()), patterns, pattern, total.bytes());
  }

  private void readSizes(List<CyclePattern> found) {
    long[] cycles = new long[SIZES.size()];
    for (CyclePattern pattern : found) {
      List<Long> histogram = pattern.sizes().histogram();
      for (int bucket = 0; bucket < histogram.size(); bucket++) {
        cycles[Math.min(bucket, cycles.length - 1)] += histogram.get(bucket);
      }
    }
    for (int bucket = 0; bucket < cycles.length; bucket++) {
      set(Metric.CYCLES, Map.of("size", SIZES.get(bucket)), cycles[bucket]);
    }
  }

  private void readHealth(Health now) {
    set(Metric.AGENT_RECORDING, Map.of(), now.recording() ? 1 : 0);
    set(Metric.AGENT_MEMORY_BYTES, Map.of(), now.memoryBytes());
    set(Metric.AGENT_BUDGET_BYTES, Map.of(), now.budgetBytes());
    Coverage coverage = now.coverage();
    set(Metric.AGENT_RECORDED_SECONDS, coverage.recordedMillis() / 1e3);
    set(Metric.AGENT_COVERAGE_RATIO, coverage.share());
  }

  private void set(Metric objects, Metric bytes, Map<String, String> labels, Amount amount) {
    set(objects, labels, amount.objects());
    set(bytes, labels, amount.bytes());
  }

  private void set(Metric metric, Map<String, String> labels, long value) {
    tally.set(new Series(metric, labels), (double) value);
  }

  private void set(Metric metric, double value) {
    tally.set(new Series(metric, Map.of()), value);
  }

  private static Map<String, String> labelsOf(CollectorResult collector) {
    return Map.of("collector", collector.name());
  }

  private static String label(String foreign) {
    return Printable.of(
        foreign.length() > LONGEST_LABEL ? foreign.substring(0, LONGEST_LABEL) + "..." : foreign);
  }
}
