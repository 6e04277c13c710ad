package io.shadowrc.agent.internal.reporting.metrics;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The head of an HTTP request or response. */
record HttpHead(String firstLine, Map<String, String> headers) {
  private static final int LONGEST = 64 * 1024;

  static HttpHead read(InputStream in) throws IOException {
    String firstLine = readLine(in, LONGEST);
    Map<String, String> headers = new HashMap<>();
    int left = LONGEST - firstLine.length();
    for (String line = readLine(in, left); !line.isEmpty(); line = readLine(in, left)) {
      String[] parts = line.split(":", 2);
      headers.put(parts[0].toLowerCase(Locale.ROOT), parts.length < 2 ? "" : parts[1].strip());
      left -= line.length() + 1;
    }
    return new HttpHead(firstLine, headers);
  }

  /** Empty if there is no such header. {@code name} is in lower case. */
  String header(String name) {
    return headers.getOrDefault(name, "");
  }

  static String readLine(InputStream in, int longest) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int count = 0; count < longest; count++) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the connection was closed early");
      }
      if (next == '\n') {
        return line.toString();
      }
      if (next != '\r') {
        line.append((char) next);
      }
    }
    throw new ProtocolException("the headers are too long");
  }
}
