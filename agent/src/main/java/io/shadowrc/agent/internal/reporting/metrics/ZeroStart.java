package io.shadowrc.agent.internal.reporting.metrics;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Shows each counter at zero first. A rate cannot see what a series had when it appeared. */
final class ZeroStart {
  private final Set<Series> shown = new HashSet<>();

  /** The readings, with zero for the counters that have not been shown. */
  Map<Series, Double> of(Map<Series, Double> readings) {
    Map<Series, Double> started = new LinkedHashMap<>(readings);
    started.replaceAll(
        (series, value) ->
            series.metric().kind == Metric.Kind.COUNTER && !shown.contains(series) ? 0.0 : value);
    return started;
  }

  void noteShown(Map<Series, Double> readings) {
    shown.addAll(readings.keySet());
  }

  boolean hasShownNothing() {
    return shown.isEmpty();
  }
}
