package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.options.Options;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The receiver gives the answers that a test has queued, and after those a plain success. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PusherTest {
  private static final String OK = "HTTP/1.1 200 OK\r\n\r\n";
  private static final String PROTOBUF = "Content-Type: application/x-protobuf\r\n";

  private record Request(HttpHead head, String body, long nanos) {}

  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private ServerSocket receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    new Thread(this::serve).start();
  }

  @AfterEach
  void stopListening() throws IOException {
    receiver.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 502, 503, 504})
  void retriesWithoutWaitingForTheIntervalAndAtTheEndToo(int code) throws Exception {
    String busy = "HTTP/1.1 " + code + " Busy\r\n\r\n";
    answers.add(busy);
    try (Exporters exporters = start("")) {
      // The refused push, the zeros and the values.
      take(3);
      answers.addAll(List.of(busy, busy));
    }

    assertThat(requests).hasSize(3);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 408, 500, 501})
  void retriesNoOtherRefusal(int code) throws Exception {
    try (Exporters exporters = start("")) {
      take(2);
      answers.add("HTTP/1.1 " + code + " No\r\nRetry-After: 1\r\n\r\n");
    }

    assertThat(requests).hasSize(1);
    assertThat(warnings).singleElement().asString().endsWith(code + " No'");
  }

  @Test
  void waitsAsLongAsItIsAskedThoughTheIntervalIsShorter() throws Exception {
    answers.add("HTTP/1.1 429 Slow down\r\nRetry-After: 2\r\n\r\n");
    try (Exporters exporters = start(",otlp-interval=10ms")) {
      long refused = take(1).nanos();

      assertThat(take(1).nanos() - refused).isGreaterThanOrEqualTo(2_000_000_000L);
    }
  }

  @Test
  void givesUpTheLastPushIfItIsAskedToWaitForLong() throws Exception {
    String date =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(30));
    try (Exporters exporters = start("")) {
      take(2);
      answers.add("HTTP/1.1 503 Away\r\nRetry-After: " + date + "\r\n\r\n");
    }

    assertThat(requests).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("503 Away", "no time to try");
  }

  @Test
  void warnsOfAPartialSuccess() throws Exception {
    // partial_success { rejected_data_points: 300, error_message: "too old" }, in two chunks.
    String chunks = "5\r\n\012\014\010\254\002\r\n9\r\n\022\007too old\r\n0\r\n\r\n";
    try (Exporters exporters = start("")) {
      take(2);
      answers.add("HTTP/1.1 200 OK\r\n" + PROTOBUF + "Transfer-Encoding: chunked\r\n\r\n" + chunks);
    }

    assertThat(warnings)
        .singleElement()
        .asString()
        .endsWith("300 data points were rejected: too old");
  }

  @Test
  void sendsHeadersAndAttributesAndShowsARefusalWithoutTheToken(@TempDir Path directory)
      throws Exception {
    Path headers =
        Files.writeString(
            directory.resolve("headers"),
            "# ours\r\nAuthorization: Bearer sesame42\r\nx-team=a=b\n");
    // Status { code: 3, message: "bad sesame42" }
    String status = "\010\003\022\014bad sesame42";
    try (Exporters exporters =
        start(",otlp-headers=" + headers + ",otlp-attributes=service.name=till:home=a%3Ab+c")) {
      Request request = take(2);
      answers.add("HTTP/1.1 400 Bad\r\n" + PROTOBUF + "Content-Length: 16\r\n\r\n" + status);

      assertThat(request.head().headers())
          .containsAllEntriesOf(Map.of("authorization", "Bearer sesame42", "x-team", "a=b"));
      assertThat(request.body())
          .contains("service.name\022\006\012\004till", "home\022\007\012\005a:b+c");
    }

    assertThat(warnings).singleElement().asString().endsWith("400 Bad': bad ***");
  }

  private Exporters start(String more) throws Exception {
    String interval = more.contains("otlp-interval") ? "" : ",otlp-interval=1h";
    return Exporters.start(
        Options.parseAgent("otlp=http://127.0.0.1:" + receiver.getLocalPort() + interval + more),
        () -> Runs.of(Map.of("shop.Order", 5L), 0),
        () -> Runs.HEALTH,
        Thread::new,
        warnings::add);
  }

  /** Returns the last of them. */
  private Request take(int count) throws InterruptedException {
    Request request = requests.take();
    return count == 1 ? request : take(count - 1);
  }

  private void serve() {
    while (!receiver.isClosed()) {
      try (Socket client = receiver.accept()) {
        HttpHead head = HttpHead.read(client.getInputStream());
        byte[] body =
            client.getInputStream().readNBytes(Integer.parseInt(head.header("content-length")));
        String answer = answers.poll();
        requests.add(new Request(head, new String(body, ISO_8859_1), System.nanoTime()));
        client.getOutputStream().write((answer == null ? OK : answer).getBytes(ISO_8859_1));
      } catch (IOException hungUp) {
        // A push was cut off, or the test is over.
      }
    }
  }
}
