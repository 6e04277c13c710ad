package io.shadowrc.agent.report;

import io.shadowrc.agent.options.Checks;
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
 * @param judgement absent unless there was a baseline or a check
 */
public record Report(
    String subject,
    Settings settings,
    Result result,
    @Nullable String incomplete,
    List<String> warnings,
    @Nullable Watch watch,
    List<Explanation> explanations,
    @Nullable Judgement judgement) {

  public Report(
      String subject,
      Settings settings,
      Result result,
      @Nullable String incomplete,
      List<String> warnings,
      @Nullable Watch watch) {
    this(subject, settings, result, incomplete, warnings, watch, List.of(), null);
  }

  public Report with(Result other) {
    return new Report(
        subject, settings, other, incomplete, warnings, watch, explanations, judgement);
  }

  /** This report itself, if the checks ask nothing. */
  public Report judgedBy(Checks checks) {
    if (checks.baseline() == null && !checks.canFail()) {
      return this;
    }
    return new Report(
        subject,
        settings,
        result,
        incomplete,
        warnings,
        watch,
        explanations,
        Judgement.of(this, checks));
  }

  public boolean failsTheGate() {
    return judgement != null && !judgement.passed();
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
