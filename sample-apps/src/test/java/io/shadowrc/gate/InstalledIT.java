package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Installs ShadowRC, and builds users' projects with nothing else of this checkout. */
@Tag("any-jdk")
class InstalledIT {
  private static final String CHECKOUT_BASELINE = "checkout/shadowrc-baseline.json";

  @ParameterizedTest
  @CsvSource({
    "shadowrc, io/shadowrc/junit/NoLeakingCycles",
    "shadow-heap, io/shadowrc/heap/ShadowHeap"
  })
  void anArtifactStandsAloneWithItsSourcesAndJavadoc(String artifact, String type)
      throws IOException {
    assertThat(Files.readString(Installation.file(artifact, ".pom")))
        .contains("<name>ShadowRC", "<description>")
        .doesNotContain("<dependency>", "<parent>", "${");
    assertThat(entries(artifact, ".jar")).contains(type + ".class");
    assertThat(entries(artifact, "-sources.jar")).contains(type + ".java");
    assertThat(entries(artifact, "-javadoc.jar"))
        .contains(type + ".html")
        .noneMatch(name -> name.contains("/internal/"));
  }

  @Test
  void anotherDirectoryAndAnotherTimeGiveTheSameJars() {
    assertThat(Installation.file("shadowrc", ".jar")).hasSameBinaryContentAs(Fork.agentJar());
    assertThat(Installation.file("shadow-heap", ".jar"))
        .hasSameBinaryContentAs(Path.of("../shadow-heap/target/shadow-heap-0.1.0.jar"));
  }

  @Test
  void thePluginFailsOnTheProjectsOwnPatternsUntilTheyAreAccepted() throws IOException {
    UserProject project = pluginBuild("a shop, 100%p");

    Run failed = project.maven("verify");

    assertThat(failed.status()).isOne();
    assertThat(failed.out())
        .contains("Tests run: 3, Failures: 0, Errors: 0", "Tests run: 1, Failures: 0, Errors: 0")
        .contains("No test ran", "2 reports", "GATE FAILED: 2 new patterns")
        .contains("Order$Item.order", "Receipt.twin", "mvn shadowrc:baseline")
        .doesNotContain("\tat ", "Caused by");
    assertThat(project.file("checkout/target/jacoco.exec")).isNotEmptyFile();
    assertThat(project.file("checkout/target/shadowrc/report.html")).isNotEmptyFile();
    Report merged = failed.report("checkout/target/shadowrc/report.json");
    assertThat(merged.json().required("patterns").toString()).contains("org.jsoup.nodes.");
    assertThat(merged.json().required("suppressedPatterns").toString())
        .contains("shop.model.Order$Discount.this$0");
    assertThat(merged.json().required("warnings").toString())
        .contains("in 1 of 2 reports, a 'suppress' rule matched nothing");

    assertThat(project.maven("shadowrc:baseline", "shadowrc:check").succeeded().out())
        .contains("accepts 2 patterns", "Gate passed");
    String baseline = Files.readString(project.file(CHECKOUT_BASELINE));
    assertThat(baseline.lines()).hasSizeLessThan(25);
    assertThat(project.file("model/shadowrc-baseline.json")).doesNotExist();

    // Nothing of that build may be taken for the next one's.
    Run skipped = project.maven("verify", "-DskipTests", "shadowrc:baseline");
    assertThat(skipped.out()).contains("The last build watched no test");
    assertThat(project.file(CHECKOUT_BASELINE)).hasContent(baseline);
    assertThat(project.maven("verify", "-DskipTests").succeeded().out()).doesNotContain("Gate");
  }

  @Test
  void thePluginFailsIfAForkLeavesNoReportOrThereIsNoFork() throws IOException {
    UserProject project = pluginBuild("shop");
    project.edit(
        "checkout/src/test/java/shop/checkout/CopyIT.java",
        "assertEquals(\"",
        "Runtime jvm = Runtime.getRuntime();"
            + " jvm.addShutdownHook(new Thread(() -> jvm.halt(0))); assertEquals(\"");

    Run halted = project.maven("verify", "-Dshadowrc.failOn=leaked-bytes=1g");
    Run unforked = project.maven("verify", "-DskipITs", "-DforkCount=0", "-Dshop.currency=EUR");

    assertThat(halted.status()).isOne();
    assertThat(halted.out()).contains("GATE FAILED", "has not written", "failsafe-");
    assertThat(unforked.status()).isOne();
    assertThat(unforked.out()).contains("The tests of surefire ran without the agent");
  }

  @Test
  void gradleFailsOnTheProjectsOwnPatternUntilItIsAccepted() throws IOException {
    Tools.need("gradle", Tools.isOnPath("gradle"), "put Gradle on the PATH");
    UserProject project = UserProject.copy("gated-build", "shop", Installation.REPOSITORY);
    Files.copy(project.file("cycles-baseline.json"), project.file("shadowrc-baseline.json"));
    Files.writeString(
        project.file("src/test/java/shop/MarkedTest.java"),
        """
        package shop;
        class MarkedTest {
          @interface WeakOuter {}
          static class Whole {
            @WeakOuter class Part { Object whole() { return Whole.this; } }
            Part part = new Part();
          }
          @org.junit.jupiter.api.Test void leavesAMarkedCycle() { new Whole(); }
        }
        """);

    Run failed = project.gradle("check");

    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("GATE FAILED: 1 new pattern", "Order$Item.order");
    assertThat(project.file("build/shadowrc/report.html")).content().contains("Whole$Part");
    Run passed = project.gradle("shadowrcBaseline", "check").succeeded();
    assertThat(passed.out() + passed.err()).contains("accepts 1 pattern", "Gate passed");
  }

  @ParameterizedTest
  @CsvSource({"xml, plugin-build/pom.xml", "kotlin, gated-build/build.gradle.kts"})
  void theManualQuotesTheProject(String language, Path file) throws IOException {
    String manual = Files.readString(Path.of("../docs/gate.md"));
    List<String> blocks = List.of(manual.split("```" + language + "\n"));

    assertThat(blocks).hasSizeGreaterThan(1);
    for (String block : blocks.subList(1, blocks.size())) {
      assertThat(Files.readString(file))
          .containsIgnoringWhitespaces(block.substring(0, block.indexOf("```")));
    }
  }

  private static UserProject pluginBuild(String name) {
    return UserProject.copy("plugin-build", name, Installation.REPOSITORY);
  }

  private static List<String> entries(String artifact, String ending) throws IOException {
    try (ZipFile jar = new ZipFile(Installation.file(artifact, ending).toFile())) {
      return jar.stream().map(ZipEntry::getName).toList();
    }
  }
}
