package io.shadowrc.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ThreadsIT {
  private static final String CONFIG = Sharing.Config.class.getName();

  @Test
  void countsAnotherThreadsStoresInARunItsTraceAndAMerge() {
    // It is about the analysis, and not about the barrier.
    Fork fork = Fork.of(Sharing.class).firstCompilerOnly();
    Run live = fork.options("threads=true", "trace=run.trace").watched().succeeded();
    Path here = live.directory();

    assertThat(updates(live.report(), "rc")).isEqualTo(1000);
    assertThat(updates(live.report(), "permanent")).isEqualTo(1000);
    assertThat(live.err()).containsPattern("1,000 +\\d+% +0  .*Sharing\\$Config");

    Report replayed =
        command(here, "replay", "run.trace", "--threads", "true", "--permanent=" + CONFIG);
    assertThat(updates(replayed, "rc")).isEqualTo(1000);
    assertThat(updates(replayed, "permanent")).isZero();

    assertThat(updates(command(here, "report", "report.json", "report.json"), "rc"))
        .isEqualTo(2000);
    assertThat(command(here, "replay", "run.trace").json().findValue("crossThreadUpdates"))
        .isNull();
  }

  @Test
  void aTraceWithoutThreadsIsRefusedAndNotTakenForOneThread() {
    Run live = Fork.of(Sharing.class).firstCompilerOnly().options("trace=run.trace").watched();

    Run replay = Fork.shadowrc("replay", "run.trace", "--threads").in(live.directory()).plain();

    assertThat(replay.status()).isEqualTo(2);
    assertThat(replay.err()).contains("record it with the option 'threads'");
  }

  private static Report command(Path directory, String... words) {
    Fork fork = Fork.shadowrc(words).arguments("--report=out.json").in(directory);
    return fork.plain().succeeded().report("out.json");
  }

  /** A class to which nothing happened is not listed. */
  private static long updates(Report report, String collector) {
    return report
        .json()
        .requiredAt("/collectors/" + collector + "/classes")
        .path(CONFIG)
        .path("crossThreadUpdates")
        .asLong();
  }
}
