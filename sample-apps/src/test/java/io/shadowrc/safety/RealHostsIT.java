package io.shadowrc.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.safety.hosts.BootApp;
import io.shadowrc.safety.hosts.Languages;
import io.shadowrc.safety.hosts.Libraries;
import io.shadowrc.safety.hosts.Ring;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Jars;
import io.shadowrc.testing.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Type;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** Other compilers, agents, libraries and launchers, as they were published. */
class RealHostsIT {
  @Test
  @SideBySide
  void kotlinScalaAndGroovy() {
    Path[] verified = Jars.named("kotlin-stdlib-2", "kotlinx-coroutines", "scala-library");
    Fork fork =
        Fork.of(Languages.class)
            .classPath(verified)
            .classPath(Jars.named("groovy"))
            .arguments(Stream.of(verified).map(Path::toString).toArray(String[]::new));

    Unharmed host =
        Unharmed.watch(fork).sawTheRings().rewroteEveryClass().sawCycles("Breeder", 1000);

    assertThat(host.out()).contains("[1, 3, 5, ", "Vector(199, ").containsPattern("linked \\d{4}");
  }

  @ParameterizedTest(name = "JaCoCo first: {0}")
  @ValueSource(booleans = {true, false})
  @SideBySide
  void jacocoMockitoAndOtherVersionsOfOurLibraries(boolean jacocoFirst) {
    String[] agents = {
      "-javaagent:" + Jars.named("org.jacoco.agent")[0] + "=includes=io.shadowrc.safety.*",
      "-javaagent:" + Jars.named("byte-buddy-agent")[0]
    };
    // Mockito adds to the boot class path, which makes a JVM that shares classes warn.
    Fork fork =
        Fork.of(Libraries.class)
            .flags("-Xshare:off")
            .classPath(Jars.named("mockito", "byte-buddy", "objenesis", "asm-9", "micrometer"));
    Unharmed.strict(jacocoFirst ? fork.flags(agents) : fork.flagsAfterAgent(agents));
    Run plain = fork.plain().succeeded();

    Unharmed host = Unharmed.compare(plain, fork.watched()).sawTheRings().rewroteEveryClass();

    assertThat(host.out()).contains("OwnProvider", "made by Byte Buddy", "mocked and real");
    assertThat(host.run().report().of("rc", Libraries.Mocked.class).leaked()).isEqualTo(Ring.PAIRS);
    assertThat(coverage(host.run())).isNotEmpty().isEqualTo(coverage(plain));
  }

  @Test
  @SideBySide
  void aSpringBootFatJar() throws IOException {
    Path jar = Jars.of(Map.of(), BootApp.class, Ring.class);
    Repackager repackager = new Repackager(jar.toFile());
    repackager.setMainClass(BootApp.class.getName());
    repackager.repackage(
        libraries -> {
          for (Path library :
              Jars.named("spring-", "micrometer-observation", "micrometer-commons")) {
            libraries.library(new Library(library.toFile(), LibraryScope.COMPILE));
          }
        });

    Unharmed host =
        Unharmed.watch(Fork.java("-jar", jar.toString())).sawTheRings().rewroteEveryClass();

    assertThat(host.out()).contains("booted by LaunchedClassLoader");
  }

  /** JaCoCo's record of one class: its name, and then its probes. Its checksum comes before. */
  private static String coverage(Run run) {
    try {
      String data =
          Files.readString(
              run.directory().resolve("jacoco.exec"), java.nio.charset.StandardCharsets.ISO_8859_1);
      String name = Type.getInternalName(Ring.class);
      int at = data.indexOf(name);
      return data.substring(at - Short.BYTES - Long.BYTES, at + name.length() + 2);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
