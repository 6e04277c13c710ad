package io.shadowrc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.ForkedJdk;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("any-jdk")
class RunIT {
  @TempDir Path directory;

  @Test
  void passesOnTheStreamsTheArgumentsAndTheStatus() throws Exception {
    Fork fork = Fork.shadowrc("run", "--report", "report.json", "--threshold=3");
    try (Running running =
        watch(fork, Echo.class).arguments("7", "a b", "--help", "--", "@x").startPlain()) {
      running.process().getOutputStream().write("typed\n".getBytes(UTF_8));
      Run run = running.finish();
      assertThat(run.out().lines()).containsExactly("[7, a b, --help, --, @x]", "typed");
      assertThat(run.err()).contains("on standard error", "ShadowRC: ", "Report: ");
      assertThat(run.status()).isEqualTo(7);
      assertThat(run.report().number("/settings/threshold")).isEqualTo(3);
    }
  }

  @Test
  void copesWithAwkwardPaths() throws Exception {
    Path home = Files.createDirectory(directory.resolve("a b,c=d%20"));
    Path jar = Files.copy(Fork.agentJar(), home.resolve("renamed.jar"));
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    String report = "x.txt,threshold=2,quiet.json";
    Fork fork =
        Fork.java("-jar", jar.toString(), "run", "--quiet", "--report", report)
            .flags("-Djava.io.tmpdir=" + temporary);
    Run run = watch(fork, Echo.class).arguments("0").plain().succeeded();
    assertThat(run.report(report).number("/settings/threshold")).isEqualTo(8);
    assertThat(run.err().lines()).containsExactly("on standard error");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void stillReportsWhenTerminated() throws Exception {
    try (Running running =
        watch(Fork.shadowrc("run", "--report", "report.json"), Sleeper.class).startPlain()) {
      running.awaitOutput("ready").process().destroy();
      Run run = running.finish();
      assertThat(run.status()).isEqualTo(143);
      assertThat(run.report().number("/format")).isEqualTo(1);
    }
  }

  private static Fork watch(Fork run, Class<?> main) {
    String java = ForkedJdk.tool("java").toString();
    return run.arguments("--", java, "-cp", Fork.locationOf(main).toString(), main.getName());
  }

  /** The arguments are in a file, since this JVM's locale may have no way to pass them. */
  @Test
  void passesOnACharacterThatTheJvmWouldGarble() throws IOException {
    Path directory = Scratch.newDirectory();
    Files.writeString(
        directory.resolve("arguments"),
        String.join(
            "\n",
            "-jar \""
                + Fork.agentJar()
                + "\" run --report 😀.json --report r.json --threshold 1000",
            "-- \"" + ForkedJdk.tool("java") + "\" -version"));

    Run run = Fork.java("@arguments").environment("LC_ALL", "C.UTF-8").in(directory).plain();

    assertThat(run.succeeded().err()).contains("😀.json");
    assertThat(run.report("r.json").number("/settings/threshold")).isEqualTo(1000);
  }
}
