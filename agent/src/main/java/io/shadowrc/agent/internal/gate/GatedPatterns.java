package io.shadowrc.agent.internal.gate;

import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.reporting.model.OwnClasses;
import io.shadowrc.agent.internal.reporting.model.RankedPatterns;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.internal.naming.ClassNames;
import io.shadowrc.heap.result.CyclePattern;
import java.util.List;

/**
 * The patterns that can fail a build. Those of the JDK and of test tools cannot: they come and go
 * with versions and timing, and are no part of a program that is ported.
 */
public final class GatedPatterns {
  private static final List<String> TEST_TOOLS =
      List.of(
          "org.junit.",
          "junit.",
          "org.opentest4j.",
          "org.testng.",
          "org.assertj.",
          "org.hamcrest.",
          "com.google.common.truth.",
          "org.mockito.",
          "net.bytebuddy.",
          "org.jacoco.",
          "org.apache.maven.surefire.",
          "org.gradle.",
          "worker.org.gradle.",
          "com.intellij.rt.",
          "com.intellij.junit5.");

  private final Report report;
  private final GateScope scope;
  private final RankedPatterns ranked;

  public GatedPatterns(Report report, GateScope scope) {
    this.report = report;
    this.scope = scope;
    this.ranked = new RankedPatterns(report, List.of());
  }

  /** Whether it can count as new. */
  public boolean include(CyclePattern pattern) {
    return weighs(pattern)
        && (pattern.id().equals(CyclePattern.OTHER)
            || RankedPatterns.responsibleClasses(pattern).anyMatch(GatedPatterns::isProgram));
  }

  /** Whether its bytes count: it is in the scope, and neither suppressed nor annotated. */
  boolean weighs(CyclePattern pattern) {
    return !pattern.suppressed()
        && !pattern.annotated()
        && (scope == GateScope.ALL
            || pattern.id().equals(CyclePattern.OTHER)
            || ranked.whose(pattern) == RankedPatterns.Whose.APP);
  }

  /** Whether no class that had or made an object is in the scope, as after a slip in its name. */
  boolean isScopeEmpty() {
    return scope == GateScope.APP
        && report.watch() != null
        && report.result().origins().keySet().stream().noneMatch(new OwnClasses(report)::isOwn);
  }

  private static boolean isProgram(String className) {
    return RankedPatterns.isOutsideJdk(className)
        && !ClassNames.isMock(className)
        && TEST_TOOLS.stream().noneMatch(className::startsWith);
  }
}
