package io.shadowrc.agent.report;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a report says.
 *
 * @param subject the main class or jar of a watched program, never its arguments; or a file's name
 * @param incomplete why recording stopped early or had no final verdict; absent if it is complete
 * @param watch absent unless a live program was watched
 * @param explanations none unless they were asked for
 */
public record Report(
    String subject,
    Settings settings,
    Result result,
    @Nullable String incomplete,
    List<String> warnings,
    @Nullable Watch watch,
    List<Explanation> explanations) {

  public Report(
      String subject,
      Settings settings,
      Result result,
      @Nullable String incomplete,
      List<String> warnings,
      @Nullable Watch watch) {
    this(subject, settings, result, incomplete, warnings, watch, List.of());
  }

  /** The JVM's view by class name, in the order of the names. */
  Map<String, Population> jvmClasses() {
    Map<String, Population> classes = new TreeMap<>();
    result
        .origins()
        .forEach((origin, part) -> classes.merge(origin.className(), part, Population::plus));
    return classes;
  }
}
