package io.shadowrc.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shadowrc.safety.hosts.Guarded;
import io.shadowrc.safety.hosts.Ordinary;
import io.shadowrc.safety.hosts.Plugin;
import io.shadowrc.safety.hosts.Ring;
import io.shadowrc.safety.hosts.VirtualThreads;
import io.shadowrc.safety.hosts.Waiting;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.ForkedJdk;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Early settings, loaders, references, deep stacks, waiting and virtual threads. */
class RuntimeIT {
  @Test
  @SideBySide
  void settingsReferencesLoadersAndStackOverflows() throws IOException {
    Fork fork = Fork.of(Ordinary.class).flags("-Xss256k", "-Xlog:class+load:file=classes.log");

    Unharmed host = Unharmed.watch(fork).sawTheRings().sawCycles(Plugin.Part.class.getName(), 1);

    assertThat(host.out())
        .contains(
            "yes",
            "OwnLogManager",
            "own handler",
            "Pacific/Chatham",
            "loader collected: true",
            "overflowed 20 times")
        .doesNotContain("cleared: false");
    assertThat(host.warnings()).singleElement().asString().contains("overflowed its stack");
    String log = Files.readString(host.run().directory().resolve("classes.log"));
    // IOUtil loads the network library, which reads java.net.preferIPv4Stack.
    assertThat(log.substring(0, log.indexOf(" " + Ordinary.class.getName() + " ")))
        .doesNotContain(
            " java.util.logging.",
            " java.lang.management.",
            " javax.management.",
            " sun.nio.ch.IOUtil ");
  }

  @Test
  @SideBySide
  void threadsWaitForTheRecorderWithoutHarm() {
    Unharmed host = Unharmed.watch(Fork.of(Waiting.class).options("memory=128m")).sawTheRings();

    host.sawCycles(Plugin.Part.class.getName(), Waiting.PLUGINS);
    assertThat(host.run().report().number("/watch/waitedMillis")).isPositive();
  }

  @Test
  @SideBySide
  void virtualThreadsOnOneCarrier() {
    assumeTrue(ForkedJdk.feature() >= 21, "this JDK has no virtual threads");
    Fork fork =
        Fork.of(VirtualThreads.class)
            .flags(
                "-Djdk.virtualThreadScheduler.parallelism=1",
                "-Djdk.virtualThreadScheduler.maxPoolSize=1");

    Unharmed.watch(fork).isComplete().sawCycles(Ring.class.getName(), 2 * VirtualThreads.THREADS);
  }

  @Test
  @SideBySide
  void aSecurityManagerThatMainSets() {
    assumeTrue(ForkedJdk.feature() < 24, "this JDK has no security manager");
    Unharmed.watch(Fork.of(Guarded.class).flags("-Djava.security.manager=allow"))
        .sawTheRings()
        .rewroteEveryClass();
  }

  @Test
  @SideBySide
  void aSecurityManagerFromTheStart() throws IOException {
    assumeTrue(ForkedJdk.feature() < 24, "this JDK has no security manager");
    Fork fork = Fork.of(Guarded.class).flags("-Djava.security.manager");
    Run denied = fork.watched().succeeded();
    assertThat(denied.out()).contains("access denied");
    assertThat(denied.err()).contains("runs unwatched", "AllPermission");

    Path policy =
        Files.writeString(
            Scratch.newDirectory().resolve("policy"),
            "grant codeBase \""
                + Fork.agentJar().toUri()
                + "\" { permission java.security.AllPermission; };");
    Unharmed.watch(fork.flags("-Djava.security.policy=" + policy))
        .sawTheRings()
        .rewroteEveryClass();
  }
}
