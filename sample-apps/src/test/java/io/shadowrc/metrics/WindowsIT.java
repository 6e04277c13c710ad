package io.shadowrc.metrics;

import static io.shadowrc.metrics.Loopback.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class WindowsIT {
  private static final String LINK = Rings.Link.class.getName();

  @Test
  void addsUpItsWindowsAndMissesWhatLiesBetween() throws Exception {
    int port = Loopback.freePort();
    try (Running host = start(port, "window=500ms", "every=2s")) {
      int batches = 0;
      while (hasRecordedTooLittle(host, port)) {
        Loopback.tell(host, 'r');
        batches++;
        Thread.sleep(200);
      }
      Run run = host.finish().succeeded();

      Report report = run.report();
      assertThat(report.complete()).isTrue();
      assertThat(report.number("/watch/windows")).isGreaterThanOrEqualTo(3);
      assertThat(report.number("/watch/recordedMillis"))
          .isBetween(3000L, report.number("/watch/elapsedMillis") - 1);
      long leaked = report.of("rc", Rings.Link.class).leaked();
      assertThat(leaked).isBetween(3000L, 3000L * batches - 1);
      assertThat(report.of("jump-stack", Rings.Link.class).leaked()).isZero();
      assertThat(report.number("/fidelity/diedWhileReachable")).isLessThan(leaked / 100);
      assertThat(run.err()).containsPattern("Windows: the figures add up \\d+ windows");
    }
  }

  @Test
  void holdsNoShadowHeapBetweenWindowsAndWakesAgain() throws Exception {
    int port = Loopback.freePort();
    try (Running host = start(port, "window=100ms", "every=1h")) {
      String pid = Long.toString(host.process().pid());
      eventually(() -> assertThat(metric(port, "epochs_total")).isPositive());
      eventually(
          () ->
              assertThat(histogramOf(pid))
                  .contains("session.Windows")
                  .doesNotContain("track.IdTable"));
      assertThat(metric(port, "memory_bytes")).isZero();
      assertThat(metric(port, "recording")).isOne();
      assertThat(metric(port, "coverage_ratio")).isStrictlyBetween(0.0, 1.0);
      Loopback.tell(host, 'r');
      assertThat(Fork.shadowrc("dump", pid).plain().succeeded().out()).contains("1 window,");

      Report report =
          Fork.shadowrc("stop", pid, "--report", "r.json").plain().succeeded().report("r.json");
      assertThat(report.complete()).isTrue();
      assertThat(report.number("/jvm/tracked")).isPositive();
      assertThat(report.classes("rc")).doesNotContainKey(LINK);

      // A long gap turns the barriers' power off, and the next recording must turn it on.
      Run again = Fork.shadowrc("start", pid, "--report", "r.json").plain().succeeded();
      Loopback.tell(host, 'r');
      host.finish().succeeded();
      assertThat(again.report("r.json").of("rc", Rings.Link.class).leaked()).isEqualTo(3000);
    }
  }

  /** Fails with what the agent said if it has given up, since waiting would then be in vain. */
  private static boolean hasRecordedTooLittle(Running host, int port) {
    try {
      assertThat(metric(port, "recording")).as(host::errSoFar).isOne();
      return metric(port, "recorded_seconds_total") < 3 || metric(port, "epochs_total") < 3;
    } catch (IOException noAnswer) {
      throw new AssertionError("No metrics from " + host.finish(), noAnswer);
    }
  }

  private static Running start(int port, String... schedule) throws InterruptedException {
    Fork fork = Loopback.rings().options(schedule).options("prometheus=" + port);
    return fork.startWatched().awaitOutput("ready");
  }

  private static double metric(int port, String name) throws IOException {
    String prefix = "shadowrc_agent_" + name + " ";
    return Loopback.get(port, "/metrics")
        .lines()
        .filter(line -> line.startsWith(prefix))
        .mapToDouble(line -> Double.parseDouble(line.substring(prefix.length())))
        .findFirst()
        .orElseThrow();
  }

  private static String histogramOf(String pid) {
    return Fork.jcmd(pid, "GC.class_histogram");
  }
}
