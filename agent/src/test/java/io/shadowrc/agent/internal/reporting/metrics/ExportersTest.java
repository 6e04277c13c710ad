package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExportersTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile Supplier<Report> latest = () -> Runs.of(Map.of("shop.Order", 5L), 0);

  @AfterEach
  void everyThreadHasEnded() {
    assertThat(threads).noneMatch(Thread::isAlive);
  }

  @Test
  void servesTwoPagesReadOnlyAndFreesThePort() throws Exception {
    int port = freePort();
    Socket idle;
    try (Exporters exporters = start("prometheus=" + port)) {
      idle = new Socket(LOOPBACK, port);
      assertThat(ask(port, "GET /metrics?x=1 HTTP/1.1"))
          .startsWith("HTTP/1.1 200 OK\r\nContent-Type: text/plain; version=0.0.4")
          .contains("shadowrc_leaked_objects_total{collector=\"rc\"} 15.0");
      assertThat(ask(port, "GET / HTTP/1.0")).contains("text/html", "shop.Order.next", "</html>");
      assertThat(ask(port, "HEAD /metrics HTTP/1.1")).contains(" 200 ").endsWith("\r\n\r\n");
      assertThat(ask(port, "POST /metrics HTTP/1.1")).startsWith("HTTP/1.1 405 ");
      assertThat(ask(port, "GET /pom.xml HTTP/1.1")).startsWith("HTTP/1.1 404 ");
      assertThat(ask(port, "hello")).startsWith("HTTP/1.1 400 ");
    }
    assertThat(idle.getInputStream().read()).isEqualTo(-1);
    idle.close();
    assertThatThrownBy(() -> new Socket(LOOPBACK, port)).isInstanceOf(ConnectException.class);
    start("prometheus=" + port).close();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBusyPortIsAWarning() throws Exception {
    try (ServerSocket busy = listen()) {
      start("prometheus=" + busy.getLocalPort()).close();
      assertThat(warnings)
          .singleElement()
          .asString()
          .startsWith("cannot serve metrics on 127.0.0.1:" + busy.getLocalPort() + ": ");
    }
  }

  @Test
  void slowClientsDoNotKeepAScraperOut() throws Exception {
    int port = freePort();
    List<Socket> slow = new ArrayList<>();
    try (Exporters exporters = start("prometheus=" + port)) {
      for (int i = 0; i < 3 * Server.MOST_CLIENTS; i++) {
        slow.add(new Socket(LOOPBACK, port));
      }
      assertThat(ask(port, "GET /metrics HTTP/1.1")).contains("shadowrc_agent_recording 1.0");
      assertThat(threads)
          .filteredOn(Thread::isAlive)
          .hasSizeLessThanOrEqualTo(Server.MOST_CLIENTS + 1);
    } finally {
      slow.forEach(Sockets::hangUp);
    }
    assertThat(warnings).containsExactly("a slow client of the metrics port was cut off");
  }

  @Test
  void aClientThatNeverReadsIsCutOff() throws Exception {
    InetSocketAddress address = new InetSocketAddress(LOOPBACK, freePort());
    Semaphore cutOff = new Semaphore(0);
    HttpRoutes pages = new HttpRoutes(isScraper -> "x".repeat(32 << 20), () -> "", warnings::add);
    try (Server server =
            Server.start(
                address, pages, Duration.ofSeconds(1), this::newThread, w -> cutOff.release());
        Socket client = new Socket(LOOPBACK, address.getPort())) {
      client.getOutputStream().write("GET /metrics HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      cutOff.acquire();
      threads.get(1).join();
      assertThat(client.getInputStream().readAllBytes().length).isLessThan(32 << 20);
    }
  }

  @Test
  void aPageThatFailsIsAnErrorAndTheNextOneIsServed() throws Exception {
    int port = freePort();
    Supplier<Report> good = latest;
    try (Exporters exporters = start("prometheus=" + port)) {
      latest =
          () -> {
            throw new OutOfMemoryError("pretend");
          };
      assertThat(ask(port, "GET /metrics HTTP/1.1")).startsWith("HTTP/1.1 500 ");
      assertThat(ask(port, "GET / HTTP/1.1")).startsWith("HTTP/1.1 500 ");
      latest = good;
      assertThat(ask(port, "GET /metrics HTTP/1.1")).startsWith("HTTP/1.1 200 ");
    }
    assertThat(warnings).singleElement().asString().contains("OutOfMemoryError: pretend");
  }

  @Test
  void aDeadReceiverIsOneWarning() throws Exception {
    int port = freePort();
    Semaphore readings = new Semaphore(0);
    Supplier<Report> good = latest;
    latest =
        () -> {
          readings.release();
          return good.get();
        };
    try (Exporters exporters =
        start("otlp=http://127.0.0.1:" + port + "/secret,otlp-interval=1ms")) {
      readings.acquire(5);
    }
    assertThat(warnings)
        .containsExactly("cannot push metrics to 127.0.0.1:" + port + ": Connection refused");
  }

  @Test
  void aReceiverThatNeverAnswersDoesNotHoldUpTheEnd() throws Exception {
    try (ServerSocket mute = listen()) {
      start("otlp=http://127.0.0.1:" + mute.getLocalPort()).close();
    }
    assertThat(warnings).singleElement().asString().endsWith("it did not answer in time");
  }

  @Test
  void aRefusalIsQuotedAndPushingGoesOn() throws Exception {
    try (ServerSocket receiver = listen();
        Exporters exporters =
            start("otlp=http://127.0.0.1:" + receiver.getLocalPort() + ",otlp-interval=1ms");
        Socket first = receiver.accept()) {
      assertThat(HttpHead.read(first.getInputStream()).firstLine())
          .isEqualTo("POST /v1/metrics HTTP/1.1");
      first.getOutputStream().write("HTTP/1.1 500 Busy\033\r\n\r\n".getBytes(UTF_8));
      receiver.accept().close();
    }
    assertThat(warnings).singleElement().asString().endsWith("'HTTP/1.1 500 Busy\\u001b'");
  }

  private Exporters start(String options) throws Exception {
    return Exporters.start(
        Options.parseAgent(options),
        () -> latest.get(),
        () -> Runs.HEALTH,
        this::newThread,
        warnings::add);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work);
    threads.add(thread);
    return thread;
  }

  private static String ask(int port, String line) throws IOException {
    try (Socket socket = new Socket(LOOPBACK, port)) {
      socket.getOutputStream().write((line + "\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 0, LOOPBACK);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = listen()) {
      return socket.getLocalPort();
    }
  }
}
