package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a receiver answered, read as the specification of OTLP/HTTP says. */
final class OtlpResponse {
  private static final Set<String> RETRYABLE = Set.of("429", "502", "503", "504");
  private static final int LONGEST_BODY = 64 * 1024;
  private static final Duration LONGEST_DELAY = Duration.ofHours(1);

  // Field numbers in google.rpc.Status, and in ExportMetricsServiceResponse and its one part.
  private static final int STATUS_MESSAGE = 2;
  private static final int PARTIAL_SUCCESS = 1;
  private static final int REJECTED_DATA_POINTS = 1;
  private static final int ERROR_MESSAGE = 2;

  private final HttpHead head;
  private final String code;
  private final byte[] body;

  OtlpResponse(InputStream in) throws IOException {
    HttpHead last = HttpHead.read(in);
    while (codeOf(last).startsWith("1")) {
      last = HttpHead.read(in);
    }
    head = last;
    code = codeOf(last);
    body = readBody(in);
  }

  boolean isSuccess() {
    return code.startsWith("2");
  }

  boolean isRetryable() {
    return RETRYABLE.contains(code);
  }

  String statusLine() {
    return head.firstLine();
  }

  /** Why the receiver refused. It may be empty. */
  String message() {
    return isProtobuf() ? new Protobuf(body).text(STATUS_MESSAGE) : new String(body, UTF_8).strip();
  }

  /** What the receiver objects to in a request that it took. It is empty if that is nothing. */
  String objection() {
    Protobuf partial = new Protobuf(isProtobuf() ? body : new byte[0]).message(PARTIAL_SUCCESS);
    long rejected = partial.number(REJECTED_DATA_POINTS);
    String message = partial.text(ERROR_MESSAGE);
    return rejected == 0
        ? message
        : rejected + " data points were rejected" + (message.isEmpty() ? "" : ": " + message);
  }

  /** From {@code Retry-After}, which is a number of seconds or a date. */
  @Nullable Duration delay() {
    String value = head.header("retry-after");
    try {
      Duration delay =
          value.matches("\\d{1,18}")
              ? Duration.ofSeconds(Long.parseLong(value))
              : Duration.between(
                  Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
      return delay.isNegative() ? null : delay.compareTo(LONGEST_DELAY) > 0 ? LONGEST_DELAY : delay;
    } catch (DateTimeParseException absent) {
      return null;
    }
  }

  private boolean isProtobuf() {
    return head.header("content-type").startsWith("application/x-protobuf");
  }

  private byte[] readBody(InputStream in) throws IOException {
    if (head.header("transfer-encoding").equalsIgnoreCase("chunked")) {
      return readChunks(in);
    }
    String length = head.header("content-length");
    if (length.matches("\\d{1,9}")) {
      return in.readNBytes(Math.min(LONGEST_BODY, Integer.parseInt(length)));
    }
    boolean hasBody = !head.header("content-type").isEmpty() && !code.equals("204");
    return in.readNBytes(hasBody ? LONGEST_BODY : 0);
  }

  private static byte[] readChunks(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    while (all.size() < LONGEST_BODY) {
      String size = HttpHead.readLine(in, LONGEST_BODY).split(";", 2)[0].strip();
      int length = size.matches("\\p{XDigit}{1,7}") ? Integer.parseInt(size, 16) : 0;
      if (length == 0) {
        break;
      }
      all.write(in.readNBytes(Math.min(length, LONGEST_BODY)));
      in.readNBytes("\r\n".length());
    }
    return all.toByteArray();
  }

  private static String codeOf(HttpHead head) {
    String line = head.firstLine();
    return line.matches("(?s)HTTP/1\\.\\d \\d{3}.*") ? line.split(" ", 3)[1].substring(0, 3) : "";
  }
}
