package samples.benchmark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One whole process.
 *
 * @param peakBytes its highest resident size; 0 where the system does not tell
 * @param report the agent's JSON report; empty if there was none
 */
record Sample(double seconds, long peakBytes, String output, String report) {
  /** The first number of this name in the report. */
  long reported(String member) {
    Matcher matcher = Pattern.compile("\"" + member + "\"\\s*:\\s*(\\d+)").matcher(report);
    if (!matcher.find()) {
      throw new IllegalStateException("the report has no " + member);
    }
    return Long.parseLong(matcher.group(1));
  }
}
