package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateIT {
  private static final String FIELD = Knots.Knot.class.getName() + ".self";

  @ParameterizedTest
  @CsvSource({"return, 1", "0, 1", "7, 7"})
  void aFailedCheckRaisesOnlyAStatusOfZero(String ending, int status) {
    Run run = knots(ending).options("fail-on=new-pattern").watched();

    assertThat(run.status()).as("%s", run).isEqualTo(status);
    assertThat(run.out()).isEqualToIgnoringNewLines("tied");
    assertThat(run.err()).contains("GATE FAILED: 1 new pattern", "3 cycles", FIELD);
    assertThat(run.report().json().at("/gate/newPatterns")).hasSize(1);
  }

  @Test
  void aBaselineLetsItsPatternsPassAndMergesWithTheNextRun() {
    Run first = knots("0").watched().succeeded();
    String baseline = first.directory().resolve("report.json").toString();

    Run second = knots("0").options("baseline=" + baseline, "fail-on=new-pattern").watched();
    assertThat(second.succeeded().err()).contains("Gate passed");

    Run merged =
        Fork.shadowrc("report", baseline, "report.json", "--report", "sum.json")
            .in(second.directory())
            .plain();
    Report sum = merged.succeeded().report("sum.json");
    assertThat(sum.of("rc", Knots.Knot.class).leaked()).isEqualTo(6);
    assertThat(sum.number("/patterns/0/cycles")).isEqualTo(6);
    assertThat(sum.number("/jvm/live"))
        .isEqualTo(first.report().number("/jvm/live") + second.report().number("/jvm/live"));

    Run again = Fork.shadowrc("report", baseline, "--report", "again.json").plain().succeeded();
    assertThat(again.report("again.json").json().at("/patterns/0"))
        .isEqualTo(first.report().json().at("/patterns/0"));
  }

  @Test
  void afterAnAttachTheCommandFailsAndTheProgramDoesNot() throws Exception {
    try (Running host = knots("0").startPlain().awaitOutput("tied")) {
      String pid = Long.toString(host.process().pid());
      Fork.shadowrc("start", pid, "--fail-on", "new-pattern").plain().succeeded();
      host.process().getOutputStream().write('k');
      host.process().getOutputStream().flush();
      host.awaitOutput("again");

      Run dump = Fork.shadowrc("dump", pid).plain();

      assertThat(dump.status()).as("%s", dump).isOne();
      assertThat(dump.out()).contains("GATE FAILED", FIELD);
      assertThat(host.finish().status()).isZero();
    }
  }

  @Test
  @Tag("core")
  void aHaltDoesNotPassACheck() {
    checkNotMade(knots("halt"), "halted");
    assertThat(knots("halt").watched().status()).isZero();
  }

  @Test
  void aSecondLoadDoesNotPassItsCheck() {
    checkNotMade(knots("0").flags("-javaagent:" + Fork.agentJar() + "=quiet"), "loaded twice");
  }

  @Test
  @Tag("any-jdk")
  void anAgentThatCannotStartDoesNotPassACheck() throws IOException {
    checkNotMade(knots("0").flags("-Djava.security.manager"), "AllPermission");

    Path large = Scratch.newDirectory().resolve("large.json");
    Files.writeString(
        large,
        IntStream.range(0, 600_000)
            .mapToObj(id -> "{\"id\": \"" + id + "\"}")
            .collect(Collectors.joining(",", "{\"format\": 1, \"patterns\": [", "]}")));
    Run run =
        knots("0").flags("-Xmx32m").options("fail-on=new-pattern,baseline=" + large).watched();
    assertThat(run.status()).as("%s", run).isNotZero();
    assertThat(run.err()).containsIgnoringCase("memory");
  }

  @Test
  void aForkThatLeftNoReportFailsTheMerge() {
    Path forks = Scratch.newDirectory();
    String report = "report=" + forks.resolve("fork-%p.json");
    Fork merge = Fork.shadowrc("report", forks.toString(), "--fail-on", "leaked-bytes=1g");
    knots("0").options(report).watched().succeeded();
    merge.plain().succeeded();
    assertThat(forks.toFile().list()).hasSize(1);

    knots("halt").options(report).watched().succeeded();

    Run failed = merge.plain();
    assertThat(failed.status()).isOne();
    assertThat(failed.out()).containsIgnoringWhitespaces("has not written fork-", "cannot pass");
  }

  @Test
  void theScopeAppLeavesOutTheCyclesOfOtherClasses() {
    String report = knots("0").watched().directory().resolve("report.json").toString();
    Function<String, Run> judge =
        app ->
            Fork.shadowrc(
                    "report",
                    report,
                    "--fail-on",
                    "new-pattern:leaked-bytes=0",
                    "--scope",
                    "app",
                    "--app",
                    app)
                .plain();

    assertThat(judge.apply("io.shadowrc.gate.*").out()).contains("GATE FAILED: 1 new pattern");
    assertThat(judge.apply("java.lang.Thread").out()).contains("Gate passed");
    assertThat(judge.apply("no.such.*").out())
        .containsIgnoringWhitespaces("GATE FAILED: No class of 'app'");
  }

  private static void checkNotMade(Fork fork, String reason) {
    Run run = fork.options("quiet,fail-on=leaked-bytes=1g").watched();

    assertThat(run.status()).as("%s", run).isOne();
    assertThat(run.err()).contains("could not be made", reason);
  }

  private static Fork knots(String ending) {
    // Nothing in it runs often enough for the second compiler.
    return Fork.of(Knots.class).firstCompilerOnly().arguments(ending);
  }
}
