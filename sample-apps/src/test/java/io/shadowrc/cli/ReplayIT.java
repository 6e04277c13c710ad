package io.shadowrc.cli;

import static io.shadowrc.cli.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("any-jdk")
class ReplayIT {
  private static final Path SCENARIOS = Path.of("scenarios").toAbsolutePath();
  private static final String RING = SCENARIOS.resolve("ring.txt").toString();

  @TempDir Path directory;

  static Stream<Arguments> scenarios() {
    return Arrays.stream(SCENARIOS.toFile().list())
        .filter(name -> name.endsWith(".txt"))
        .sorted()
        .flatMap(name -> Stream.of(Arguments.of(name, "exact"), Arguments.of(name, "sampled")));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void givesTheExpectedOutcomes(String name, String scans) {
    JsonNode expected = Report.read(SCENARIOS.resolve("expected.json")).json();
    Run run =
        replay(
                SCENARIOS.resolve(name).toString(),
                "--scans",
                scans,
                "--report",
                "report.json",
                "--quiet")
            .arguments("--threshold", expected.required("threshold").asText())
            .plain()
            .succeeded();
    assertThat(run.out() + run.err()).isEmpty();
    JsonNode collectors = run.report().json().required("collectors");
    assertThat(expected.required("scenarios").required(name).properties())
        .hasSize(5)
        .allSatisfy(
            each ->
                assertThat(collectors.required(each.getKey()).required("names"))
                    .as(each.getKey())
                    .isEqualTo(each.getValue()));
  }

  @Test
  void printsTheSameInEveryLocale() throws IOException {
    write(
        IntStream.range(0, 1500)
            .mapToObj(i -> "NEW ı%s İplik\nSET ı%<s I ı%<s\nDROP ı%<s".formatted(i)));
    String english = inLocale("en", "US", "C.UTF-8");
    assertThat(english).contains("1,500 objects (24.0 kB)", "İplik");
    assertThat(inLocale("tr", "TR", "C")).isEqualTo(english);
    assertThat(inLocale("de", "DE", "C")).isEqualTo(english);
    assertThat(inLocale("ar", "EG", "C")).isEqualTo(english);
  }

  @Test
  void readsAFileSavedOnWindows() throws IOException {
    String saved = Files.readString(Path.of(RING)).replace("\n", " \r\n").replace(' ', '\t');
    Files.writeString(directory.resolve("ring.txt"), saved, UTF_16);
    assertThat(replay("ring.txt").plain().succeeded().out())
        .isEqualTo(replay(RING).plain().succeeded().out());
  }

  @Test
  void appliesPermanentPatternsAndNamesThoseThatMatchNothing() {
    Report report =
        replay(RING, "--permanent", "No*:Config", "--report", "report.json")
            .plain()
            .succeeded()
            .report();
    assertThat(report.number("/collectors/permanent/leaked/objects")).isEqualTo(3);
    assertThat(report.json().required("warnings"))
        .hasToString("[\"the permanent pattern 'Config' matched no type\"]");
  }

  @Test
  void neverOverwritesItsInput() throws IOException {
    write(Stream.of("collect"));
    assertRefused(replay("s.txt", "--report", "s.txt").plain(), "would overwrite the scenario");
    assertThat(directory.resolve("s.txt")).hasContent("collect");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void writesToStandardOutputWithoutReplacingTheFileBehindIt() {
    Run run = replay(RING, "--quiet", "--report", "/dev/stdout").plain().succeeded();
    assertThat(run.out()).startsWith("ShadowRC: ring.txt");
  }

  @Test
  void refusesWhatIsPastALimitInASmallHeap() throws IOException {
    write(IntStream.rangeClosed(0, 250_000).mapToObj(i -> "new " + "n".repeat(50) + i + " T"));
    assertRefused(inSmallHeap(), "s.txt:250001: more objects than the limit of 250000");
    write(Stream.of("x".repeat(16_000_000)));
    assertRefused(inSmallHeap(), "s.txt:1: the line is longer than the limit");
    write(Stream.generate(() -> "#".repeat(1000)).limit(70_000));
    assertRefused(inSmallHeap(), "s.txt: larger than the limit of 16 MiB");
  }

  @Test
  void asksForALargerHeapWhenItNeedsOne() throws IOException {
    write(IntStream.range(0, 250_000).mapToObj(i -> "new n" + i + " T" + i + "\ndrop n" + i));
    assertRefused(inSmallHeap(), "out of memory; give Java a larger heap");
  }

  private Run inSmallHeap() {
    return replay("s.txt", "--quiet").flags("-Xmx64m").plain();
  }

  private String inLocale(String language, String country, String system) {
    return replay("s.txt", "--collectors", "RC:JUMP-STACK", "--capacity", "UNLIMITED")
        .flags("-Duser.language=" + language, "-Duser.country=" + country)
        .environment("LC_ALL", system)
        .plain()
        .succeeded()
        .out();
  }

  private Fork replay(String... arguments) {
    return Fork.shadowrc("replay").arguments(arguments).in(directory);
  }

  private void write(Stream<String> lines) throws IOException {
    Files.write(directory.resolve("s.txt"), lines.toList());
  }
}
