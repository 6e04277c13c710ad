package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.agent.internal.options.Mode;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.result.Population;
import io.shadowrc.heap.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a report says.
 *
 * @param subject the main class or jar of a watched program, never its arguments; or a file's name
 * @param incomplete why recording stopped early, or why the JVM could not tell at the end what was
 *     dead; absent if it is complete
 * @param watch absent unless a live program was watched
 * @param explanations none unless they were asked for
 * @param gate absent unless there was a baseline or a check
 * @param sampling absent in exact mode. With it, {@code result} holds only patterns, whose counts
 *     are estimates, and {@code settings} mean nothing
 */
public record Report(
    String subject,
    Settings settings,
    Result result,
    @Nullable String incomplete,
    List<String> warnings,
    @Nullable Watch watch,
    List<Explanation> explanations,
    @Nullable GateResult gate,
    @Nullable Sampling sampling) {

  public Report(
      String subject,
      Settings settings,
      Result result,
      @Nullable String incomplete,
      List<String> warnings,
      @Nullable Watch watch) {
    this(subject, settings, result, incomplete, warnings, watch, List.of(), null, null);
  }

  public Report with(Result other) {
    return new Report(
        subject, settings, other, incomplete, warnings, watch, explanations, gate, sampling);
  }

  public Report with(@Nullable GateResult other) {
    return new Report(
        subject, settings, result, incomplete, warnings, watch, explanations, other, sampling);
  }

  public Report with(Sampling other) {
    return new Report(
        subject, settings, result, incomplete, warnings, watch, explanations, gate, other);
  }

  /** With this reason as well. An earlier gate's result no longer holds. */
  public Report incompleteBecause(String reason) {
    String all = incomplete == null ? reason : incomplete + "; " + reason;
    return new Report(
        subject, settings, result, all, warnings, watch, explanations, null, sampling);
  }

  /** With these as well, unless it has them. */
  public Report withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    more.stream().filter(warning -> !warnings.contains(warning)).forEach(all::add);
    return new Report(
        subject, settings, result, incomplete, all, watch, explanations, gate, sampling);
  }

  /** With other patterns for the user's own classes. A scenario has none. */
  public Report withApp(List<String> app) {
    Watch other = watch == null ? null : watch.with(app, watch.classesNotRewritten());
    return new Report(
        subject, settings, result, incomplete, warnings, other, explanations, gate, sampling);
  }

  public Mode mode() {
    return sampling == null ? Mode.EXACT : Mode.SAMPLED;
  }

  public boolean failsTheGate() {
    return gate != null && !gate.passed();
  }

  /** The JVM's view by class name, in the order of the names. */
  public Map<String, Population> jvmClasses() {
    Map<String, Population> classes = new TreeMap<>();
    result
        .origins()
        .forEach((origin, part) -> classes.merge(origin.className(), part, Population::plus));
    return classes;
  }
}
