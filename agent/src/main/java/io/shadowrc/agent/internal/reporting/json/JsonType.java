package io.shadowrc.agent.internal.reporting.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.heap.internal.text.Printable;
import io.shadowrc.heap.result.Amount;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** How values of one Java type are written as JSON, and read back. */
record JsonType<T>(Writer<T> writer, Function<JsonValue, T> reader) {
  /** Writes one value, without a name. */
  interface Writer<T> {
    void write(JsonGenerator out, T value) throws IOException;
  }

  /** Far above any run, and low enough that the figures of many reports can be added. */
  private static final long HIGHEST_COUNT = 1L << 56;

  static final JsonType<Boolean> FLAG =
      new JsonType<>(JsonGenerator::writeBoolean, in -> in.as(Boolean.class, "true or false"));
  static final JsonType<Long> COUNT =
      new JsonType<>((out, count) -> out.writeNumber(count), in -> in.countUpTo(HIGHEST_COUNT));
  static final JsonType<Integer> SMALL_COUNT =
      new JsonType<>(
          (out, count) -> out.writeNumber(count), in -> (int) in.countUpTo(Integer.MAX_VALUE));

  /** High enough for the variance of a count. */
  static final JsonType<Double> REAL =
      new JsonType<>(
          (out, real) -> out.writeNumber(real), in -> in.real(0, Math.pow(HIGHEST_COUNT, 2)));

  /** Negative where more was spent than saved. */
  static final JsonType<Double> SAVED_SHARE =
      new JsonType<>(REAL.writer, in -> in.real((double) -HIGHEST_COUNT, 1));

  static final JsonType<String> TEXT =
      new JsonType<>((out, text) -> out.writeString(JsonWriter.wellFormed(text)), JsonValue::text);
  static final JsonType<List<String>> TEXTS = listOf(TEXT);
  static final JsonType<Amount> AMOUNT = object(JsonType::amount);

  static Amount amount(JsonObject<Amount> json) {
    return new Amount(json.count("objects", Amount::objects), json.count("bytes", Amount::bytes));
  }

  /** An object with the members that {@code mapping} names. Reading ignores any others. */
  static <T> JsonType<T> object(JsonObject.Mapping<T> mapping) {
    return new JsonType<>(
        (out, value) -> {
          out.writeStartObject();
          mapping.map(new JsonObject<>(null, out, value));
          out.writeEndObject();
        },
        in -> in.validated(() -> mapping.map(new JsonObject<>(in, null, null))));
  }

  static <T> JsonType<List<T>> listOf(JsonType<T> type) {
    return new JsonType<>(
        (out, items) -> {
          out.writeStartArray();
          for (T item : items) {
            type.writer.write(out, item);
          }
          out.writeEndArray();
        },
        in -> in.items().map(type.reader).toList());
  }

  /** An object with a member for each key, in the map's order. */
  static <T> JsonType<Map<String, T>> mapOf(JsonType<T> type) {
    return mapOf(name -> type);
  }

  /** An object with a member for each item, for items that hold their own names. */
  static <T> JsonType<List<T>> byName(
      Function<T, String> nameOf, Function<String, JsonType<T>> typeFor) {
    return mapOf(typeFor)
        .as(items -> toMap(items, nameOf, item -> item), map -> List.copyOf(map.values()));
  }

  static <E extends Enum<E>> JsonType<E> constant(E[] constants) {
    return TEXT.as(DisplayNames::key, key -> constant(constants, key));
  }

  static <E extends Enum<E>> E constant(E[] constants, String key) {
    return Stream.of(constants)
        .filter(constant -> DisplayNames.key(constant).equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(Printable.quote(key) + " is unknown"));
  }

  /** Keeps the order of the items. */
  static <T, K, V> Map<K, V> toMap(Collection<T> items, Function<T, K> key, Function<T, V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    items.forEach(item -> map.put(key.apply(item), value.apply(item)));
    return map;
  }

  /** The same JSON for another Java type. {@code read} may refuse an illegal argument. */
  <U> JsonType<U> as(Function<U, T> written, Function<T, U> read) {
    return new JsonType<>(
        (out, value) -> writer.write(out, written.apply(value)),
        in -> in.validated(() -> read.apply(reader.apply(in))));
  }

  private static <T> JsonType<Map<String, T>> mapOf(Function<String, JsonType<T>> typeFor) {
    return new JsonType<>(
        (out, map) -> {
          out.writeStartObject();
          for (Map.Entry<String, T> each : map.entrySet()) {
            out.writeFieldName(JsonWriter.wellFormed(each.getKey()));
            typeFor.apply(each.getKey()).writer.write(out, each.getValue());
          }
          out.writeEndObject();
        },
        in ->
            toMap(
                in.names(),
                name -> name,
                name -> typeFor.apply(name).reader.apply(in.member(name))));
  }
}
