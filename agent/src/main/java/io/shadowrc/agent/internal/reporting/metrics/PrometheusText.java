package io.shadowrc.agent.internal.reporting.metrics;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The metrics in Prometheus's text format. */
final class PrometheusText {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final Readings readings;
  private final ZeroStart forScrapers = new ZeroStart();
  private final ZeroStart forOthers = new ZeroStart();
  // Made by the first scrape, so that the program's start does not wait for Micrometer to load.
  private @Nullable Meters<PrometheusMeterRegistry> meters;

  PrometheusText(Readings readings) {
    this.readings = readings;
  }

  /**
   * A look with curl does not use up the zeros that a scraper needs. The first such look has the
   * true values, for it may be the only one.
   */
  synchronized String scrape(boolean isScraper) {
    if (meters == null) {
      meters = new Meters<>(() -> new PrometheusMeterRegistry(PrometheusConfig.DEFAULT), false);
    }
    Map<Series, Double> now = readings.take();
    ZeroStart start = isScraper ? forScrapers : forOthers;
    meters.show(!isScraper && start.hasShownNothing() ? now : start.of(now));
    start.noteShown(now);
    return meters.registry.scrape(CONTENT_TYPE);
  }
}
