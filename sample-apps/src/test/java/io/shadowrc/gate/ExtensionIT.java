package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Jars;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionIT {
  private static final String PARENT = Suite.Child.class.getName() + ".parent";

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void failsEachTestThatLeaksAndPrintsItsCycle(boolean launchedWithAgent) throws IOException {
    Path directory = Scratch.newDirectory();
    Files.writeString(directory.resolve("known.txt"), "FIELD " + PARENT);
    Fork fork = suite(Suite.Methods.class).in(directory);

    Run run = (launchedWithAgent ? fork.watched() : fork.plain()).succeeded();

    List<String> tests = List.of(run.out().split("== "));
    assertThat(tests.stream().skip(1).map(test -> test.lines().findFirst().orElseThrow()))
        .as("%s", run)
        .containsExactly(
            "aLeaksUnasked() SUCCESSFUL",
            "bUntiesItsCycle() SUCCESSFUL",
            "cLeaks() FAILED",
            "dLeaksWhatIsKnown() SUCCESSFUL",
            "eLeaksAgain() FAILED",
            "recording " + launchedWithAgent);
    assertThat(tests.get(3))
        .contains(
            "  2 cycles, ",
            "Parent.children[]",
            PARENT,
            "make this weak",
            "closed at io.shadowrc.gate.Suite$Parent.add")
        .containsOnlyOnce("  parent and child")
        .doesNotContain("org.junit", "org.assertj");
    assertThat(tests.get(5)).contains("  1 cycle, ");
    assertThat(directory.toFile().list()).hasSize(launchedWithAgent ? 2 : 1);
  }

  @Test
  void failsAClassWhoseTestsKeptACycleInAField() {
    assertThat(suite(Suite.Fields.class).plain().succeeded().out())
        .containsSubsequence("keepsItsCycleInAField() SUCCESSFUL", "FAILED", "The fields", PARENT);
  }

  @Test
  void attachesOnceAndRecordsOnlyTheClassesThatAsk() {
    Run run =
        suite(Suite.First.class, Suite.Between.class, Suite.Last.class)
            .flags("-XX:+UseG1GC", "-Xmx512m")
            .plain()
            .succeeded();

    assertThat(run.out().lines().filter(line -> line.startsWith("== ")))
        .as("%s", run)
        .containsExactly(
            "== attaches() SUCCESSFUL",
            "== isNotRecorded() SUCCESSFUL",
            "== aHasTheSameAgent() SUCCESSFUL",
            "== bDropsACycleFromThePause() FAILED",
            "== recording false");
    assertThat(run.out()).contains("  1 cycle, ", PARENT);
  }

  @Test
  void theScopeAppLeavesOutTheCyclesOfLibraries() {
    Run run = suite(Suite.Scoped.class).classPath(Jars.named("jackson-")).plain().succeeded();

    assertThat(run.out().lines().filter(line -> line.startsWith("== ")))
        .as("%s", run)
        .containsExactly(
            "== aCallsALibrary() FAILED",
            "== bCallsALibraryInTheScopeApp() SUCCESSFUL",
            "== cLeaksInTheScopeApp() FAILED",
            "== recording false");
  }

  @Test
  void saysWhatToAddIfItCannotAttach() {
    Run run = suite(Suite.Fields.class).flags("-XX:+DisableAttachMechanism").plain();

    assertThat(run.out())
        .contains("FAILED", "add -javaagent:" + Fork.agentJar(), "DisableAttachMechanism")
        .doesNotContain("SUCCESSFUL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory=64k", "window=1s,every=1h"})
  void neverPassesUnwatched(String options) {
    assertThat(suite(Suite.Fields.class).options(options).watched().out())
        .contains("FAILED", "ShadowRC cannot watch this test")
        .doesNotContain("SUCCESSFUL");
  }

  private static Fork suite(Class<?>... tests) {
    return Fork.of(Suite.class)
        .firstCompilerOnly() // Each test makes only a few objects.
        .classPath(Fork.agentJar())
        .classPath(Jars.named("junit-jupiter", "junit-platform", "opentest4j", "assertj-core"))
        .timeout(Duration.ofMinutes(4))
        .arguments(Stream.of(tests).map(Class::getName).toArray(String[]::new));
  }
}
