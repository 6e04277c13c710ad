package io.shadowrc.agent.internal.reporting.metrics;

import io.micrometer.core.instrument.Clock;
import io.micrometer.registry.otlp.OtlpConfig;
import io.micrometer.registry.otlp.OtlpMeterRegistry;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The metrics as the body of an OTLP request. Micrometer encodes, and sends nothing itself. A
 * registry publishes when it is closed, so each body has a registry of its own.
 */
final class OtlpPayload {
  private final Map<String, String> resource;
  private final long startMillis = System.currentTimeMillis();
  private long lastMillis = startMillis;
  private boolean isPublishing;
  private byte[] published = {};

  OtlpPayload(Map<String, String> resource) {
    this.resource = resource;
  }

  byte[] encode(Map<Series, Double> readings) {
    // A receiver refuses a second value for one instant.
    lastMillis = Math.max(lastMillis + 1, System.currentTimeMillis());
    isPublishing = false;
    published = new byte[0];
    Meters<OtlpMeterRegistry> meters = new Meters<>(this::newRegistry, true);
    meters.show(readings);
    isPublishing = true;
    try {
      meters.registry.close();
    } finally {
      // Its meters refer to it only weakly.
      Reference.reachabilityFence(meters);
    }
    if (published.length == 0) {
      throw new IllegalStateException("Micrometer encoded nothing");
    }
    return published;
  }

  private OtlpMeterRegistry newRegistry() {
    return OtlpMeterRegistry.builder(new Config())
        .clock(new StartThenNow())
        .metricsSender(request -> published = request.getMetricsData())
        .build();
  }

  /** A sum starts when its meter is made, and that must be the same in every body. */
  private final class StartThenNow implements Clock {
    @Override
    public long wallTime() {
      return isPublishing ? lastMillis : startMillis;
    }

    @Override
    public long monotonicTime() {
      return System.nanoTime();
    }
  }

  /** Answers all that Micrometer would look up in the program's {@code OTEL_} variables. */
  private final class Config implements OtlpConfig {
    /** Not while the registry is made, or it would start a thread. */
    @Override
    public boolean enabled() {
      return isPublishing;
    }

    @Override
    public Map<String, String> resourceAttributes() {
      return resource;
    }

    @Override
    public @Nullable String get(String key) {
      return switch (key) {
        case "otlp.aggregationTemporality" -> "cumulative";
        case "otlp.compressionMode" -> "none";
        case "otlp.histogramFlavor" -> "explicit_bucket_histogram";
        default -> null;
      };
    }

    @Override
    public String url() {
      return "http://unused.invalid/";
    }

    @Override
    public Duration step() {
      return Duration.ofMinutes(1);
    }

    @Override
    public Map<String, String> headers() {
      return Map.of();
    }
  }
}
