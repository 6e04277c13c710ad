package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Builds the project that docs/gate.md quotes, with Maven, in a directory of its own. */
@Tag("any-jdk")
class MavenBuildIT {
  private static final Path PROJECT = Path.of("gated-build");

  private final Path copy = Scratch.newDirectory();

  @Test
  void theManualQuotesTheProject() throws IOException {
    String pom = Files.readString(PROJECT.resolve("pom.xml"));
    List<String> blocks = List.of(Files.readString(Path.of("../docs/gate.md")).split("```xml\n"));

    assertThat(blocks).hasSizeGreaterThan(1);
    for (String block : blocks.subList(1, blocks.size())) {
      assertThat(pom).containsIgnoringWhitespaces(block.substring(0, block.indexOf("```")));
    }
  }

  @Test
  void aTestThatLeaksFailsTheBuild() throws IOException {
    copyProject();
    Path test = copy.resolve("src/test/java/shop/OrderTest.java");
    Files.writeString(test, Files.readString(test).replace("order.cancel();", ""));

    Run build = maven("test", "-Dtest=OrderTest");

    assertThat(build.status()).isOne();
    assertThat(build.out())
        .contains("Tests run: 1, Failures: 1", "shop.Order.items[]", "shop.Order$Item.order");
  }

  @Test
  void theGateMergesTheForksAndFailsUntilTheBaselineHasTheirPattern() throws IOException {
    copyProject();

    Run failed = maven("verify", "-Pcycles");

    assertThat(failed.status()).isOne();
    assertThat(failed.out() + failed.err())
        .contains(
            "Tests run: 2, Failures: 0, Errors: 0", "2 reports", "GATE FAILED: 1 new pattern");
    Report merged = failed.report("target/cycles.json");
    assertThat(merged.classes("rc").get("shop.Order").leaked()).isOne();
    assertThat(merged.classes("rc").get("shop.Order").reclaimed()).isOne();

    Files.copy(
        copy.resolve("target/cycles.json"),
        copy.resolve("cycles-baseline.json"),
        StandardCopyOption.REPLACE_EXISTING);
    Run passed = maven("verify", "-Pcycles").succeeded();
    assertThat(passed.out() + passed.err()).contains("2 reports", "Gate passed");
  }

  private void copyProject() throws IOException {
    try (Stream<Path> files = Files.walk(PROJECT)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = copy.resolve(PROJECT.relativize(file));
        Files.createDirectories(target.getParent());
        Files.copy(file, target);
      }
    }
  }

  private Run maven(String... goals) {
    String script = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", script).toString(),
                "-B",
                "-ntp",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                "-Dshadowrc.jar=" + Fork.agentJar()));
    command.addAll(List.of(goals));
    ProcessBuilder builder = new ProcessBuilder(command).directory(copy.toFile());
    builder.environment().put("JDK_JAVA_OPTIONS", Fork.FIRST_COMPILER_ONLY);
    return new Running(builder, Duration.ofMinutes(6)).finish();
  }
}
