package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A build that was set up for release 0.1.0, with a profile and no plugin. */
@Tag("any-jdk")
class MavenBuildIT {
  private static final String JAR = "-Dshadowrc.jar=" + Fork.agentJar();

  private final UserProject project =
      UserProject.copy("gated-build", "shop", UserProject.USUAL_REPOSITORY);

  @Test
  void aTestThatLeaksFailsTheBuild() throws IOException {
    project.edit("src/test/java/shop/OrderTest.java", "order.cancel();", "");

    Run build = project.maven(JAR, "test", "-Dtest=OrderTest");

    assertThat(build.status()).isOne();
    assertThat(build.out())
        .contains("Tests run: 1, Failures: 1", "shop.Order.items[]", "shop.Order$Item.order");
  }

  @Test
  void theGateMergesTheForksAndFailsUntilTheBaselineHasTheirPattern() throws IOException {

    Run failed = project.maven(JAR, "verify", "-Pcycles");

    assertThat(failed.status()).isOne();
    assertThat(failed.out() + failed.err())
        .contains(
            "Tests run: 2, Failures: 0, Errors: 0", "2 reports", "GATE FAILED: 1 new pattern");
    Report merged = failed.report("target/cycles.json");
    assertThat(merged.classes("rc").get("shop.Order").leaked()).isOne();
    assertThat(merged.classes("rc").get("shop.Order").reclaimed()).isOne();

    Files.copy(
        project.file("target/cycles.json"),
        project.file("cycles-baseline.json"),
        StandardCopyOption.REPLACE_EXISTING);
    Run passed = project.maven(JAR, "verify", "-Pcycles").succeeded();
    assertThat(passed.out() + passed.err()).contains("2 reports", "Gate passed");
  }
}
