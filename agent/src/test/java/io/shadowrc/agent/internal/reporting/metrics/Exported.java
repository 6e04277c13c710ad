package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** A report as its exporters show it. A series is spelled as its name and its sorted labels. */
public final class Exported implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

  // Field numbers in OpenTelemetry's metrics.proto.
  private static final int RESOURCE_METRICS = 1;
  private static final int SCOPE_METRICS = 2;
  private static final int METRICS = 2;
  private static final int NAME = 1;
  private static final int GAUGE = 5;
  private static final int SUM = 7;
  private static final int DATA_POINTS = 1;
  private static final int ATTRIBUTES = 7;
  private static final int KEY = 1;

  private final Report report;
  private final int port;
  private final Exporters exporters;

  public Exported(Report report) throws IOException, BadOptionException {
    this.report = report;
    try (ServerSocket free = new ServerSocket(0, 0, LOOPBACK)) {
      port = free.getLocalPort();
    }
    exporters =
        Exporters.start(
            Options.parseAgent("prometheus=" + port),
            () -> report,
            () -> Runs.HEALTH,
            Thread::new,
            Assertions::fail);
  }

  /** The whole answer to a request such as {@code GET /}. */
  public String ask(String request) {
    try (Socket socket = new Socket(LOOPBACK, port)) {
      socket.getOutputStream().write((request + " HTTP/1.1\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Set<String> scrapedSeries() {
    return ask("GET /metrics")
        .lines()
        .map(
            line ->
                series(
                    line.split("[{ ]", 2)[0],
                    LABEL.matcher(line).results().map(label -> label.group(1))))
        .collect(Collectors.toSet());
  }

  public Set<String> pushedSeries() throws ReflectiveOperationException {
    byte[] body =
        new OtlpPayload(Map.of()).encode(new Readings(() -> report, () -> Runs.HEALTH).take());
    Set<String> series = new HashSet<>();
    for (byte[] metric : fields(body, RESOURCE_METRICS, SCOPE_METRICS, METRICS).toList()) {
      String name = new String(fields(metric, NAME).findFirst().orElseThrow(), UTF_8);
      Stream.concat(fields(metric, GAUGE, DATA_POINTS), fields(metric, SUM, DATA_POINTS))
          .map(point -> fields(point, ATTRIBUTES, KEY).map(key -> new String(key, UTF_8)))
          .forEach(labels -> series.add(series(name, labels)));
    }
    return series;
  }

  @Override
  public void close() {
    exporters.close();
  }

  private static String series(String name, Stream<String> labels) {
    return Stream.concat(Stream.of(name), labels.sorted()).collect(Collectors.joining(" "));
  }

  /** The values at a path of field numbers in a protobuf message. */
  private static Stream<byte[]> fields(byte[] message, int... path) {
    Stream<byte[]> found = Stream.<byte[]>of(message);
    for (int number : path) {
      found = found.flatMap(each -> field(ByteBuffer.wrap(each), number).stream());
    }
    return found;
  }

  private static List<byte[]> field(ByteBuffer message, int number) {
    List<byte[]> values = new ArrayList<>();
    while (message.hasRemaining()) {
      long tag = varint(message);
      int wireType = (int) tag & 7;
      if (wireType == 0) {
        varint(message);
        continue;
      }
      byte[] value = new byte[wireType == 2 ? (int) varint(message) : wireType == 1 ? 8 : 4];
      message.get(value);
      if (tag >> 3 == number) {
        values.add(value);
      }
    }
    return values;
  }

  private static long varint(ByteBuffer in) {
    byte next = in.get();
    return next >= 0 ? next : (next & 0x7f) | (varint(in) << 7);
  }
}
