package io.shadowrc.agent.internal.options;

import java.util.List;

/** How a live program is recorded. */
public enum Mode {
  /** Barriers on every write, and collectors. */
  EXACT,
  /** Cycles only, from a sample of the instances. */
  SAMPLED;

  /** Refuses an option that this mode would ignore. */
  void check(List<Assignment> given) throws BadOptionException {
    for (Assignment each : given) {
      String reason = this == SAMPLED ? whyNotSampled(each.option()) : "";
      if (!reason.isEmpty()) {
        throw new BadOptionException(
            "option '" + each.option().key() + "' needs mode=exact: " + reason);
      }
      if (this == EXACT && each.option() == Option.SAMPLE_EVERY) {
        throw new BadOptionException("option 'sample-every' needs mode=sampled");
      }
    }
  }

  private static String whyNotSampled(Option option) {
    return switch (option) {
      case REPORT,
          QUIET,
          SUPPRESS,
          APP,
          MODE,
          SAMPLE_EVERY,
          PROMETHEUS,
          OTLP,
          OTLP_INTERVAL,
          OTLP_HEADERS,
          OTLP_ATTRIBUTES ->
          "";
      // Sampling uses no cache, which is all that this asks.
      case NO_CACHE -> "";
      case COLLECTORS,
          THRESHOLD,
          TENURE_AGE,
          PERMANENT,
          WEAK,
          SCANS,
          CAPACITY,
          BITS,
          GROUPS,
          THREADS ->
          "a sample has no history of writes for a collector to run on";
      case BASELINE, FAIL_ON, SCOPE -> "a sample can miss a pattern, so it cannot pass a check";
      case EXCLUDE, TRACE -> "sampling logs no writes";
      case GC -> "sampling forces a collection only for a report";
      case EXISTING -> "sampling sees only objects that are made while it runs";
      case WINDOW, EVERY -> "sampling is cheap enough to stay on, and 'sample-every' sets its rate";
      case MEMORY -> "sampling keeps within 32 MB by itself";
    };
  }
}
