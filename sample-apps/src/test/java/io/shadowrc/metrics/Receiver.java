package io.shadowrc.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.metrics.v1.ResourceMetrics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** An OTLP/HTTP receiver that decodes with OpenTelemetry's own protobuf classes. */
final class Receiver implements AutoCloseable {
  record Push(Map<String, List<String>> headers, ResourceMetrics body) {
    Map<String, String> resource() {
      return asMap(body.getResource().getAttributesList());
    }

    Metric metric(String name) {
      return body.getScopeMetricsList().stream()
          .flatMap(scope -> scope.getMetricsList().stream())
          .filter(metric -> metric.getName().equals(name))
          .findFirst()
          .orElseThrow(() -> new AssertionError("No metric " + name));
    }

    /** Adds up the points of a counter that have these attributes. */
    long sum(String name, Map<String, String> attributes) {
      return metric(name).getSum().getDataPointsList().stream()
          .filter(p -> asMap(p.getAttributesList()).entrySet().containsAll(attributes.entrySet()))
          .mapToLong(point -> (long) point.getAsDouble())
          .sum();
    }
  }

  private final List<Push> pushes = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  Receiver(HttpServer unbound) throws IOException {
    server = unbound;
    server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/v1/metrics", this::receive);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  List<Push> from(Class<?> main) {
    return pushes.stream()
        .filter(push -> main.getName().equals(push.resource().get("service.name")))
        .toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      ExportMetricsServiceRequest.parseFrom(exchange.getRequestBody())
          .getResourceMetricsList()
          .forEach(body -> pushes.add(new Push(exchange.getRequestHeaders(), body)));
      exchange.sendResponseHeaders(200, -1);
    }
  }

  private static Map<String, String> asMap(List<KeyValue> attributes) {
    Map<String, String> map = new HashMap<>();
    attributes.forEach(each -> map.put(each.getKey(), each.getValue().getStringValue()));
    return map;
  }
}
