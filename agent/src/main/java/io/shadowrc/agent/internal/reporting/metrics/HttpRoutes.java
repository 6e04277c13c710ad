package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Answers one HTTP request: {@code /metrics}, or the report at {@code /}. Nothing else is there.
 */
final class HttpRoutes {
  private record Response(String status, String type, String body) {
    static Response refusal(String status, String why) {
      return new Response(status, "text/plain; charset=utf-8", why + "\n");
    }
  }

  /** Prometheus sends this, and so do the scrapers that are modelled on it. */
  private static final String SCRAPER = "x-prometheus-scrape-timeout-seconds";

  private final Function<Boolean, String> metrics;
  private final Supplier<String> report;
  private final Consumer<String> warn;

  /** {@code metrics} is told whether a scraper asks. */
  HttpRoutes(Function<Boolean, String> metrics, Supplier<String> report, Consumer<String> warn) {
    this.metrics = metrics;
    this.report = report;
    this.warn = warn;
  }

  void answer(Socket client) throws IOException {
    HttpHead asked = HttpHead.read(new BufferedInputStream(client.getInputStream()));
    String[] request = asked.firstLine().split(" ", -1);
    Response response = respond(request, !asked.header(SCRAPER).isEmpty());
    byte[] body = response.body().getBytes(UTF_8);
    String head =
        String.join(
            "\r\n",
            "HTTP/1.1 " + response.status(),
            "Content-Type: " + response.type(),
            "Content-Length: " + body.length,
            "Allow: GET, HEAD",
            "Cache-Control: no-store",
            "X-Content-Type-Options: nosniff",
            "Connection: close",
            "\r\n");
    client.setTcpNoDelay(true);
    OutputStream out = client.getOutputStream();
    out.write(head.getBytes(US_ASCII));
    if (!request[0].equals("HEAD")) {
      out.write(body);
    }
  }

  private Response respond(String[] request, boolean isScraper) {
    if (request.length != 3 || !request[2].startsWith("HTTP/1.")) {
      return Response.refusal("400 Bad Request", "This port speaks HTTP/1.");
    }
    if (!request[0].equals("GET") && !request[0].equals("HEAD")) {
      return Response.refusal("405 Method Not Allowed", "This port is read-only.");
    }
    try {
      return switch (request[1].split("\\?", 2)[0]) {
        case "/metrics" ->
            new Response("200 OK", PrometheusText.CONTENT_TYPE, metrics.apply(isScraper));
        case "/" -> new Response("200 OK", "text/html; charset=utf-8", renderReport());
        default -> Response.refusal("404 Not Found", "Try /metrics, or / for the report.");
      };
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      warn.accept("a request to the metrics port failed: " + failure);
      return Response.refusal("500 Internal Server Error", failure.toString());
    }
  }

  /** One at a time, since the page is built in the program's heap. */
  private synchronized String renderReport() {
    return report.get();
  }
}
