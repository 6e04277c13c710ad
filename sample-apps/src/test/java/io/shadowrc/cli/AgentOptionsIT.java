package io.shadowrc.cli;

import static io.shadowrc.cli.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentOptionsIT {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          treshold=2            | unknown option 'treshold'; did you mean 'threshold'?
          memory=lots           | bad value 'lots' for memory
          report=nowhere/a.json | cannot write the report
          """)
  void aBadOptionEndsTheJvmBeforeMain(String option, String cause) {
    Run run = Fork.of(Echo.class).arguments("0").options(option).watched();
    assertRefused(run, cause);
    assertThat(run.directory()).isEmptyDirectory();
  }

  @Test
  void optionsWorkInATurkishLocaleAndLoadNoCommandLine() {
    Run run =
        Fork.of(Echo.class)
            .firstCompilerOnly() // It only prints a line.
            .arguments("0")
            .flags("-Duser.language=tr", "-Duser.country=TR", "-verbose:class")
            .options("quiet=TRUE", "capacity=UNLIMITED")
            .watched()
            .succeeded();
    assertThat(run.report().number("/settings/capacity")).isZero();
    assertThat(run.out())
        .contains("io.shadowrc.agent.internal.options.Options")
        .doesNotContain("picocli");
  }

  @Test
  void aChildJvmWritesBesideItsParentsReport() {
    String agent = "\"-javaagent:" + Fork.agentJar() + "=report=report.json\"";
    Run run = Fork.of(Parent.class).environment("JAVA_TOOL_OPTIONS", agent).plain().succeeded();
    assertThat(run.report().json().required("subject").asText()).endsWith("Parent");
    assertThat(run.report("report-" + run.out() + ".json").json().required("subject").asText())
        .endsWith("Echo");
  }

  @Test
  void namesAtTheStartTheFlagThatKeepsShenandoahFromCollecting() {
    Run run =
        Fork.java("-version").flags("-XX:+UseShenandoahGC", "-XX:+DisableExplicitGC").watched();

    assertThat(run.succeeded().err())
        .startsWith("shadowrc: under Shenandoah, -XX:+DisableExplicitGC");
    assertThat(run.report().json().required("reason").asText())
        .endsWith("remove -XX:+DisableExplicitGC");
  }
}
