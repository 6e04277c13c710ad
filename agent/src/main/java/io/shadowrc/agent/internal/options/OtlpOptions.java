package io.shadowrc.agent.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.heap.internal.files.TextFile;
import io.shadowrc.heap.text.BadFileException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code otlp-headers} and {@code otlp-attributes}. No error quotes what may be a token. */
final class OtlpOptions {
  private static final Pattern HEADER =
      Pattern.compile("([\\w!$%&'*+.^`|~-]+)[ \\t]*[:=][ \\t]*([!-~][\\t -~]*)");
  private static final Set<String> OWN_HEADERS =
      Set.of(
          "host",
          "connection",
          "content-type",
          "content-length",
          "content-encoding",
          "transfer-encoding");

  private static final String COLON = "%3A";

  private OtlpOptions() {}

  /** From lines such as {@code Authorization: Bearer TOKEN}. */
  static List<Map.Entry<String, String>> headers(Path file) throws BadOptionException {
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    List<String> lines = textOf(file).lines().map(String::strip).toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher header = HEADER.matcher(line);
      String where = file + ":" + (index + 1) + ": ";
      if (!header.matches()) {
        throw new BadOptionException(where + "expected a header in ASCII, as NAME: VALUE");
      }
      if (OWN_HEADERS.contains(header.group(1).toLowerCase(Locale.ROOT))) {
        throw new BadOptionException(where + "the agent sets " + header.group(1) + " itself");
      }
      headers.add(Map.entry(header.group(1), header.group(2)));
    }
    if (headers.isEmpty()) {
      throw new BadOptionException(file + " has no header; write each as NAME: VALUE");
    }
    return List.copyOf(headers);
  }

  /** From items such as {@code service.name=shop}, percent-encoded as OpenTelemetry's are. */
  static Map<String, String> attributes(List<String> items) throws BadOptionException {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (String item : items) {
      String[] parts = item.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw new BadOptionException(
            Option.OTLP_ATTRIBUTES,
            item,
            "expected NAME=VALUE, such as service.name=shop; write a colon in a value as " + COLON);
      }
      try {
        attributes.put(
            parts[0].strip(), URLDecoder.decode(parts[1].strip().replace("+", "%2B"), UTF_8));
      } catch (IllegalArgumentException badEscape) {
        throw new BadOptionException(Option.OTLP_ATTRIBUTES, item, "write a percent sign as %25");
      }
    }
    return attributes;
  }

  private static String textOf(Path file) throws BadOptionException {
    try {
      return TextFile.read(file).text();
    } catch (BadFileException unreadable) {
      // The header itself may have been typed in place of a file's name.
      throw new BadOptionException(
          "option 'otlp-headers' takes a file, so that no token shows in a process list: "
              + String.valueOf(unreadable.getMessage()).replace(file.toString(), "that file"));
    }
  }
}
