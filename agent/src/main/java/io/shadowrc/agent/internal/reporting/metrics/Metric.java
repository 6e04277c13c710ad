package io.shadowrc.agent.internal.reporting.metrics;

import java.util.Locale;

/** Every metric. {@code LEAKED_BYTES} is {@code shadowrc.leaked.bytes}, as OTLP spells it. */
enum Metric {
  RECLAIMED_OBJECTS(Kind.COUNTER, "Objects that a collector has reclaimed."),
  RECLAIMED_BYTES(Kind.COUNTER, "Bytes that a collector has reclaimed."),
  LEAKED_OBJECTS(Kind.COUNTER, "Dead objects that a collector will never reclaim."),
  LEAKED_BYTES(Kind.COUNTER, "Dead bytes that a collector will never reclaim."),
  TENURED_OBJECTS(Kind.COUNTER, "Objects that a collector has tenured."),
  TENURED_BYTES(Kind.COUNTER, "Bytes that a collector has tenured."),
  AWAITING_OBJECTS(Kind.GAUGE, "Dead objects left to work that a collector has put off."),
  AWAITING_BYTES(Kind.GAUGE, "Dead bytes left to work that a collector has put off."),
  WORK_INCREMENTS(Kind.COUNTER, "Counts that a collector has raised."),
  WORK_DECREMENTS(Kind.COUNTER, "Counts that a collector has lowered."),
  WORK_SCANS(Kind.COUNTER, "Searches for garbage that a collector has made."),
  WORK_VISITS(Kind.COUNTER, "Cells that a collector's scans have looked at."),
  WORK_ESTIMATED(Kind.GAUGE, "1 if the visits are estimated from a sample of the scans."),
  WORK_CROSS_THREAD_UPDATES(Kind.COUNTER, "Counts that one thread has changed on another's cells."),
  WORK_CROSS_THREAD_VISITS(Kind.COUNTER, "Cells of another thread that scans have looked at."),
  CLASS_CROSS_THREAD_UPDATES(Kind.COUNTER, "Counts changed across threads, by class."),
  CLASS_LEAKED_OBJECTS(Kind.COUNTER, "Objects that a collector has leaked, by class."),
  CLASS_LEAKED_BYTES(Kind.COUNTER, "Bytes that a collector has leaked, by class."),
  JVM_TRACKED_OBJECTS(Kind.COUNTER, "Objects that the agent has tracked."),
  JVM_TRACKED_BYTES(Kind.COUNTER, "Bytes that the agent has tracked."),
  JVM_FREED_OBJECTS(Kind.COUNTER, "Tracked objects that the JVM has freed."),
  JVM_FREED_BYTES(Kind.COUNTER, "Tracked bytes that the JVM has freed."),
  CYCLES(Kind.COUNTER, "Dead cycles, by how many objects are on them."),
  PATTERN_CYCLES(Kind.COUNTER, "Dead cycles, by pattern."),
  PATTERN_OBJECTS(Kind.COUNTER, "Objects on and below dead cycles, by pattern."),
  PATTERN_BYTES(Kind.COUNTER, "Bytes on and below dead cycles, by pattern."),
  SAMPLED_SAMPLES(Kind.COUNTER, "Sampled instances that have died."),
  SAMPLED_DEAD_INSTANCES(Kind.COUNTER, "Estimated dead instances, arrays apart."),
  SAMPLED_CYCLE_INSTANCES(Kind.COUNTER, "Estimated dead instances that lay on cycles."),
  SAMPLED_CYCLE_INSTANCES_VARIANCE(
      Kind.COUNTER, "The variance of the estimated dead instances on cycles."),
  SAMPLED_PATTERN_CYCLES(Kind.COUNTER, "Estimated dead cycles, by pattern."),
  SAMPLED_PATTERN_OBJECTS(Kind.COUNTER, "Estimated objects on dead cycles, by pattern."),
  SAMPLED_PATTERN_BYTES(Kind.COUNTER, "Estimated bytes on dead cycles, by pattern."),
  SAMPLED_EVERY(Kind.GAUGE, "One instance in so many is being sampled."),
  SAMPLED_CPU_SECONDS(Kind.COUNTER, "Time spent on taking samples and looking at them."),
  SAMPLED_PENDING(Kind.GAUGE, "Samples that the JVM has not freed."),
  SAMPLED_LOST(Kind.COUNTER, "Samples that there was no room or time to look at."),
  SAMPLED_UNDECIDED(Kind.COUNTER, "Dead samples with more below them than a walk could read."),
  AGENT_MODE(Kind.GAUGE, "Always 1, with the agent's mode as a label."),
  AGENT_RECORDING(Kind.GAUGE, "1 while the agent records, or waits for its next window."),
  AGENT_RECORDED_SECONDS(Kind.COUNTER, "Time for which the agent has recorded."),
  AGENT_COVERAGE_RATIO(Kind.GAUGE, "The share of the time so far that was recorded."),
  AGENT_EPOCHS(Kind.COUNTER, "Epochs that the agent has analysed."),
  AGENT_BACKLOG_BYTES(Kind.GAUGE, "Events that wait for the agent."),
  AGENT_WAITED_SECONDS(Kind.COUNTER, "Time that the program's threads have waited for the agent."),
  AGENT_MEMORY_BYTES(Kind.GAUGE, "Memory that the agent holds."),
  AGENT_BUDGET_BYTES(Kind.GAUGE, "The most memory that the agent may hold."),
  AUDIT_CHECKS(Kind.COUNTER, "Pointers that the audit has compared with the real heap."),
  AUDIT_REPAIRS(Kind.COUNTER, "Pointers that the audit has found wrong and repaired.");

  enum Kind {
    COUNTER,
    GAUGE
  }

  final Kind kind;
  final String help;

  Metric(Kind kind, String help) {
    this.kind = kind;
    this.help = help;
  }

  String dotted() {
    return "shadowrc." + name().toLowerCase(Locale.ROOT).replace('_', '.');
  }

  /** As OpenTelemetry spells units; empty for a plain number. */
  String unit() {
    if (name().endsWith("_BYTES")) {
      return "By";
    }
    return name().endsWith("_SECONDS") ? "s" : "";
  }
}
