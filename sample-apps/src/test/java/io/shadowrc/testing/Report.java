package io.shadowrc.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** A JSON report, read as a script would read it. A member that is missing is an error. */
public record Report(JsonNode json) {
  /** What one collector did with the objects of one class. */
  public record Counts(long reclaimed, long leaked, long tenured) {
    public static final Counts NONE = new Counts(0, 0, 0);
  }

  public static Report read(Path file) {
    try {
      return new Report(new ObjectMapper().readTree(file.toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean complete() {
    return json.required("complete").booleanValue();
  }

  /** The number at a JSON pointer, such as {@code /collectors/rc/leaked/objects}. */
  public long number(String pointer) {
    JsonNode node = json.requiredAt(pointer);
    if (!node.isNumber()) {
      throw new AssertionError(pointer + " is not a number: " + node);
    }
    return node.longValue();
  }

  public Counts of(String collector, Class<?> type) {
    return classes(collector).getOrDefault(type.getName(), Counts.NONE);
  }

  /** A collector's counts, by class name. */
  public Map<String, Counts> classes(String collector) {
    Map<String, Counts> classes = new TreeMap<>();
    for (var entry : json.requiredAt("/collectors/" + collector + "/classes").properties()) {
      JsonNode counts = entry.getValue();
      classes.put(
          entry.getKey(),
          new Counts(
              counts.required("reclaimed").longValue(),
              counts.required("leaked").longValue(),
              counts.required("tenured").longValue()));
    }
    return classes;
  }
}
