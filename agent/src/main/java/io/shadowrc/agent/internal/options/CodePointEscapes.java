package io.shadowrc.agent.internal.options;

import java.util.HexFormat;

/**
 * {@code %u{1F600}} in the agent's options. The JVM hands an agent each character beyond U+FFFF as
 * four wrong ones, and cuts three characters off the end of the options to make room.
 */
public final class CodePointEscapes {
  private static final String OPENING = "%u{";
  private static final int MOST_DIGITS = 6;

  private CodePointEscapes() {}

  public static String escape(String options) {
    StringBuilder text = new StringBuilder();
    options
        .codePoints()
        .forEach(
            point -> {
              if (Character.isBmpCodePoint(point) && !isLeadByte(point)) {
                text.append((char) point);
              } else {
                text.append(OPENING).append(Integer.toHexString(point)).append('}');
              }
            });
    return text.toString();
  }

  /** Refuses text that the JVM has garbled. Whatever is no escape stays as it is. */
  static String unescape(String options) throws BadOptionException {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < options.length(); at++) {
      refuseIfGarbled(options, at);
      int close = options.startsWith(OPENING, at) ? options.indexOf('}', at) : -1;
      int point = close < 0 ? -1 : codePointOf(options.substring(at + OPENING.length(), close));
      if (point >= 0) {
        text.appendCodePoint(point);
        at = close;
      } else if (options.startsWith("%%", at)) {
        text.append("%%");
        at++;
      } else {
        text.append(options.charAt(at));
      }
    }
    return text.toString();
  }

  /** It has left the bytes of UTF-8, of which the cut may have spared only the first. */
  private static void refuseIfGarbled(String options, int at) throws BadOptionException {
    char first = options.charAt(at);
    if (at + 1 == options.length()
        ? first == 0xf0
        : isLeadByte(first) && options.charAt(at + 1) >> 6 == 2) {
      throw new BadOptionException(
          "the JVM has garbled the agent's options, as it does when they hold an emoji or another"
              + " character beyond U+FFFF; write it as its number, such as %u{1F600}, or use 'run'");
    }
  }

  private static boolean isLeadByte(int point) {
    return point >= 0xf0 && point <= 0xf4;
  }

  /** Negative unless the digits name a character that is not ASCII. */
  private static int codePointOf(String digits) {
    if (digits.length() > MOST_DIGITS || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      return -1;
    }
    int point = HexFormat.fromHexDigits(digits);
    return point > 0x7f && Character.isValidCodePoint(point) ? point : -1;
  }
}
