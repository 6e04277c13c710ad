package io.shadowrc.agent.internal.reporting.metrics;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Where pushes go. Its headers, its path and its query may each hold a token. */
final class OtlpReceiver {
  private static final int SHORTEST_SECRET = 4;
  private static final int LONGEST_MESSAGE = 300;

  final URI url;
  final List<Map.Entry<String, String>> headers;

  OtlpReceiver(URI url, List<Map.Entry<String, String>> headers) {
    this.url = url;
    this.headers = headers;
  }

  String name() {
    return url.getRawAuthority();
  }

  /** Fit for a warning. A receiver may quote the credentials that it refuses. */
  String withoutSecrets(String message) {
    List<String> values = new ArrayList<>(headers.stream().map(Map.Entry::getValue).toList());
    values.add(url.getRawPath().replace("/v1/metrics", ""));
    if (url.getRawQuery() != null) {
      values.addAll(List.of(url.getRawQuery(), url.getQuery()));
    }
    String text = message;
    for (String value : values) {
      for (String word : value.split("[\\s=&/,;\"]+", -1)) {
        text = word.length() < SHORTEST_SECRET ? text : text.replace(word, "***");
      }
    }
    return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text;
  }
}
