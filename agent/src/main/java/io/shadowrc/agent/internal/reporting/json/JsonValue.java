package io.shadowrc.agent.internal.reporting.json;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed value, which knows its place in the report for the sake of errors.
 *
 * @param path as jq spells it
 * @param value a {@code Map}, {@code List}, {@code String}, {@code Number} or {@code Boolean}; null
 *     if it is missing
 */
record JsonValue(String path, @Nullable Object value) {
  /** A value is not what a report should have there. {@link ReportParser} adds the file's name. */
  static final class InvalidException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private InvalidException(String message) {
      super(message);
    }
  }

  boolean isMissing() {
    return value == null;
  }

  JsonValue member(String name) {
    return new JsonValue(path + "." + name, as(Map.class, "an object").get(name));
  }

  /** In the order of the file. */
  List<String> names() {
    Map<?, ?> members = as(Map.class, "an object");
    return members.keySet().stream().map(String::valueOf).toList();
  }

  Stream<JsonValue> items() {
    List<?> items = as(List.class, "a list");
    return IntStream.range(0, items.size())
        .mapToObj(index -> new JsonValue(path + "[" + index + "]", items.get(index)));
  }

  String text() {
    return as(String.class, "a string");
  }

  long countUpTo(long most) {
    long number = as(Long.class, "a whole number");
    if (number < 0 || number > most) {
      throw error("should be from 0 to " + most);
    }
    return number;
  }

  double real(double least, double most) {
    double number = as(Number.class, "a number").doubleValue();
    if (number < least || number > most) {
      throw error("should be from " + (long) least + " to " + most);
    }
    return number;
  }

  /** Blames this value if {@code reading} finds an illegal argument in it. */
  <T> T validated(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException illegal) {
      throw error("is invalid: " + illegal.getMessage());
    }
  }

  InvalidException error(String problem) {
    return new InvalidException(path + " " + problem);
  }

  <T> T as(Class<T> type, String words) {
    if (!type.isInstance(value)) {
      throw error(value == null ? "is missing" : "should be " + words);
    }
    return type.cast(value);
  }
}
