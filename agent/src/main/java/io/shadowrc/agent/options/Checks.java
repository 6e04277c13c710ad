package io.shadowrc.agent.options;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the options {@code baseline} and {@code fail-on} ask of a report.
 *
 * @param mostLeakedBytes absent if there is no limit
 */
public record Checks(
    @Nullable Baseline baseline, boolean failOnNewPattern, OptionalLong mostLeakedBytes) {
  public static final String NEW_PATTERN = "new-pattern";
  public static final String LEAKED_BYTES = "leaked-bytes";

  static Checks of(@Nullable Baseline baseline, List<String> failOn) throws BadOptionException {
    boolean newPattern = false;
    OptionalLong limit = OptionalLong.empty();
    for (String check : failOn) {
      String[] parts = check.split("=", 2);
      String name = parts[0].strip().toLowerCase(Locale.ROOT);
      if (name.equals(NEW_PATTERN) && parts.length == 1) {
        newPattern = true;
      } else if (name.equals(LEAKED_BYTES) && parts.length == 2) {
        long bytes = new Values(new Assignment(Option.FAIL_ON, parts[1])).bytes();
        limit = OptionalLong.of(Math.min(bytes, limit.orElse(bytes)));
      } else {
        throw new BadOptionException(
            Option.FAIL_ON,
            check,
            "expected "
                + NEW_PATTERN
                + " or "
                + LEAKED_BYTES
                + "=SIZE, such as "
                + LEAKED_BYTES
                + "=64k");
      }
    }
    return new Checks(baseline, newPattern, limit);
  }

  public Checks against(Baseline other) {
    return new Checks(other, failOnNewPattern, mostLeakedBytes);
  }

  public boolean canFail() {
    return failOnNewPattern || mostLeakedBytes.isPresent();
  }
}
