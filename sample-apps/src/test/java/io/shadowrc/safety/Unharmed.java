package io.shadowrc.safety;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shadowrc.safety.hosts.Ring;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Report.Counts;
import io.shadowrc.testing.Run;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A watched run that printed the same on both streams as a plain one, and exited the same. */
record Unharmed(Run run) {
  /** Runs the fork both ways, with every class verified. Alone, it must succeed. */
  static Unharmed watch(Fork fork) {
    strict(fork);
    return compare(fork.plain().succeeded(), fork.watched());
  }

  static Fork strict(Fork fork) {
    return fork.flags("-Xverify:all").options("quiet=true");
  }

  static Unharmed compare(Run plain, Run watched) {
    assertThat(watched.err()).as("standard error of %s", watched.command()).isEqualTo(plain.err());
    assertThat(watched.out()).as("standard output of %s", watched.command()).isEqualTo(plain.out());
    assertThat(watched.status()).as("status of %s", watched.command()).isEqualTo(plain.status());
    return new Unharmed(watched);
  }

  String out() {
    return run.out();
  }

  /** The report is complete, and has exactly the cycles of {@link Ring#dropPairs()}. */
  Unharmed sawTheRings() {
    return isComplete().sawCycles(Ring.class.getName(), 2 * Ring.PAIRS);
  }

  Unharmed isComplete() {
    Report report = run.report();
    assertThat(report.complete()).as("complete, and not %s", report.json().get("reason")).isTrue();
    return this;
  }

  Unharmed stoppedBecause(String... words) {
    Report report = run.report();
    assertThat(report.complete()).as("complete").isFalse();
    assertThat(report.json().required("reason").asText()).contains(words);
    return this;
  }

  /** So many objects of the class died on cycles, and no others died. */
  Unharmed sawCycles(String className, long objects) {
    Report report = run.report();
    assertThat(report.classes("rc").get(className))
        .as("%s under rc", className)
        .isEqualTo(new Counts(0, objects, 0));
    assertThat(report.classes("jump-stack").get(className))
        .as("%s under jump-stack", className)
        .isEqualTo(new Counts(objects, 0, 0));
    return this;
  }

  Unharmed rewroteEveryClass() {
    assertThat(notRewritten()).isEmpty();
    return this;
  }

  /** Why each class ran without some of its barriers. */
  Map<String, String> notRewritten() {
    Map<String, String> reasons = new TreeMap<>();
    run.report()
        .json()
        .requiredAt("/fidelity/whyNotRewritten")
        .properties()
        .forEach(entry -> reasons.put(entry.getKey(), entry.getValue().asText()));
    return reasons;
  }

  List<String> warnings() {
    return run.report().json().required("warnings").valueStream().map(JsonNode::asText).toList();
  }
}
