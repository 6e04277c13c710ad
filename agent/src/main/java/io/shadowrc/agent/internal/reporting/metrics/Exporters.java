package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.agent.internal.options.Addresses;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.html.HtmlReport;
import io.shadowrc.agent.internal.reporting.model.Health;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.internal.text.Printable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The exporters that the options ask for. Their troubles are warnings, and never stop a run. */
public final class Exporters implements AutoCloseable {
  private static final Duration CLIENT_TIMEOUT = Duration.ofSeconds(30);

  private final Supplier<Report> latest;
  private final Readings readings;
  private final ThreadFactory threads;
  private final Consumer<String> warn;
  private @Nullable Server server;
  private @Nullable Pusher pusher;

  private Exporters(
      Supplier<Report> latest,
      Supplier<Health> health,
      ThreadFactory threads,
      Consumer<String> warn) {
    this.latest = latest;
    this.readings = new Readings(latest, health);
    this.threads = threads;
    this.warn = warn;
  }

  /**
   * Opens the port and starts to push, if the options say so.
   *
   * @param latest the report as of the last analysed epoch; it must not block
   * @param threads makes every thread that the exporters use
   */
  public static Exporters start(
      Options options,
      Supplier<Report> latest,
      Supplier<Health> health,
      ThreadFactory threads,
      Consumer<String> warn) {
    Exporters exporters = new Exporters(latest, health, threads, warn);
    if (options.prometheus().isPresent()) {
      exporters.serve(options.prometheus().get());
    }
    if (options.otlp().isPresent()) {
      exporters.push(new OtlpReceiver(options.otlp().get(), options.otlpHeaders()), options);
    }
    return exporters;
  }

  /** Frees the port, pushes the latest report once more, and ends every thread. */
  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
    if (pusher != null) {
      pusher.close();
    }
  }

  static String reason(Throwable failure) {
    if (failure instanceof UnknownHostException) {
      return "the host is unknown";
    }
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }

  private void serve(URI address) {
    try {
      HttpRoutes pages = new HttpRoutes(new PrometheusText(readings)::scrape, this::html, once());
      InetSocketAddress local =
          new InetSocketAddress(Addresses.hostOf(address), Addresses.portOf(address));
      server = Server.start(local, pages, CLIENT_TIMEOUT, threads, once());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      once().accept("cannot serve metrics on " + address.getRawAuthority() + ": " + reason(e));
    }
  }

  private String html() {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    try {
      HtmlReport.write(latest.get(), page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toString(UTF_8);
  }

  private void push(OtlpReceiver receiver, Options options) {
    pusher =
        new Pusher(
            receiver,
            options.otlpInterval(),
            readings::take,
            () -> new OtlpPayload(resource(options.otlpAttributes())),
            threads,
            this::once);
    try {
      pusher.start();
    } catch (OutOfMemoryError noThread) {
      once().accept("cannot push metrics: " + reason(noThread));
    }
  }

  private Map<String, String> resource(Map<String, String> given) {
    // In containers many instances have the same process id.
    String instance =
        ProcessHandle.current().pid() + "-" + Integer.toHexString(new Random().nextInt());
    Map<String, String> attributes = new LinkedHashMap<>(given);
    attributes.putIfAbsent("service.name", Printable.of(latest.get().subject()));
    attributes.putIfAbsent("service.instance.id", instance);
    return attributes;
  }

  /** Passes on the first warning of its kind, however the later ones are worded. */
  private Consumer<String> once() {
    AtomicBoolean warned = new AtomicBoolean();
    return warning -> {
      if (!warned.getAndSet(true)) {
        warn.accept(Printable.of(warning));
      }
    };
  }
}
