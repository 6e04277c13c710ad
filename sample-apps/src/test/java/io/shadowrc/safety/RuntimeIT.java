package io.shadowrc.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shadowrc.safety.hosts.Compressing;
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
import io.shadowrc.testing.SecondCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Early settings, loaders, references, deep stacks, waiting and virtual threads. */
class RuntimeIT {
  @Test
  @SideBySide
  @Tag("core")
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
  @Tag("core")
  void threadsWaitForTheRecorderWithoutHarm() {
    Unharmed host = Unharmed.watch(Fork.of(Waiting.class).options("memory=128m")).sawTheRings();

    host.sawCycles(Plugin.Part.class.getName(), Waiting.PLUGINS);
    assertThat(host.run().report().number("/watch/waitedMillis")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Parallel"})
  @SideBySide
  void theLastVerdictWaitsOutNativeCodeThatPinsAnArray(String collector) {
    // It is about the JVM's collector, and not about the barrier.
    Fork fork = Fork.of(Compressing.class).firstCompilerOnly();

    Unharmed.watch(fork.flags("-XX:+Use" + collector + "GC")).sawTheRings();
  }

  /**
   * One carrier must never be left waiting. Among several, a thread changes carrier as it sleeps.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  @SideBySide
  @Tag("core")
  void virtualThreadsOnSoManyCarriers(int carriers) {
    assumeTrue(ForkedJdk.feature() >= 21, "this JDK has no virtual threads");
    SecondCompiler c2 = new SecondCompiler(VirtualThreads.class.getName());
    Fork fork =
        Fork.of(VirtualThreads.class)
            .options("collectors=rc:jump-stack")
            .timeout(Duration.ofMinutes(5))
            .flags(c2.flags())
            .flags(
                "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
                "-Djdk.virtualThreadScheduler.maxPoolSize=" + carriers);

    Unharmed host = Unharmed.watch(fork).isComplete();

    host.sawCycles(Ring.class.getName(), 2 * VirtualThreads.THREADS);
    c2.assertCompiledBarriers(host.run().directory());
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
