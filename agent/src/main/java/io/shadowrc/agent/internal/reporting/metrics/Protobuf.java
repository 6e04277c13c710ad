package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** The fields of a small protobuf message, as far as it is whole. The library would add 2 MB. */
final class Protobuf {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int LENGTH_DELIMITED = 2;

  private final Map<Integer, Long> numbers = new HashMap<>();
  private final Map<Integer, byte[]> parts = new HashMap<>();

  Protobuf(byte[] message) {
    ByteBuffer in = ByteBuffer.wrap(message);
    try {
      while (in.hasRemaining()) {
        readField(in);
      }
    } catch (BufferUnderflowException cutShort) {
      // The fields before the cut stand.
    }
  }

  long number(int field) {
    return numbers.getOrDefault(field, 0L);
  }

  String text(int field) {
    return new String(parts.getOrDefault(field, new byte[0]), UTF_8);
  }

  Protobuf message(int field) {
    return new Protobuf(parts.getOrDefault(field, new byte[0]));
  }

  private void readField(ByteBuffer in) {
    int tag = (int) varint(in);
    switch (tag & 7) {
      case VARINT -> numbers.put(tag >>> 3, varint(in));
      case LENGTH_DELIMITED -> {
        long length = varint(in) & Long.MAX_VALUE;
        byte[] part = new byte[(int) Math.min(in.remaining(), length)];
        in.get(part);
        parts.put(tag >>> 3, part);
      }
      case FIXED_64 -> in.getLong();
      default -> in.getInt();
    }
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
