package io.shadowrc.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.ForkedJdk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(value = OS.LINUX, disabledReason = "counts descriptors in /proc")
class DetachIT {
  private static final int ROUNDS = ForkedJdk.isBrief() ? 4 : 20;

  @Test
  void twentyRoundsLeaveNothingBehind() throws Exception {
    // Soft references would otherwise decide when a loader goes.
    String flag = "-XX:SoftRefLRUPolicyMSPerMB=0";
    try (Attached service = new Attached(Attached.service().flags(flag).startPlain())) {
      // The first round leaves what the JVM itself keeps: its listener's socket, and the jar.
      round(service);
      String afterOne = service.ask("traces");
      assertThat(afterOne).startsWith("[] ");
      for (int round = 1; round < ROUNDS; round++) {
        round(service);
      }
      assertThat(service.ask("traces")).isEqualTo(afterOne);
    }
  }

  private static void round(Attached service) {
    var run = service.run("attach", "-d", "1ms", "--collectors", "rc", "--report", "r.json");
    assertThat(run.succeeded().report("r.json").complete()).isTrue();
  }
}
