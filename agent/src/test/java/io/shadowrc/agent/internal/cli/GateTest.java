package io.shadowrc.agent.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every object of a scenario takes 16 bytes. */
class GateTest {
  private static final String KNOT = "new k Knot; set k self k; drop k;";
  private static final String PAIR =
      "new o Order; new i Item; set o item i; set i order o; drop i; drop o;";

  private Shell shell;

  @BeforeEach
  void recordThreeRuns(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    shell.scenario("knot", KNOT, "");
    shell.scenario("pair", PAIR, "");
    shell.scenario("both", KNOT + PAIR, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replay @both.txt", "report @both.json", "report @knot.json @pair.json"})
  void failsOnAPatternThatTheBaselineLacks(String command) {
    Shell.Outcome outcome = shell.run(command + " --baseline @knot.json --fail-on new-pattern");

    assertThat(outcome.status()).isOne();
    String gate =
        outcome
            .out()
            .substring(outcome.out().indexOf("GATE FAILED"), outcome.out().indexOf("\nCycles"));
    assertThat(gate).contains("1 new pattern", "Order.item", "Item.order").doesNotContain("Knot");
    assertThat(shell.succeed(command + " --baseline @both.json --fail-on new-pattern"))
        .contains("Gate passed");
    assertThat(shell.succeed(command + " --baseline @knot.json")).contains("lacks 1 pattern");
  }

  @ParameterizedTest
  @CsvSource({"48b, 0", "47b, 1", "0, 1", "1K, 0", "1k:leaked-bytes=47b, 1"})
  void failsOnlyAboveTheLimit(String limit, int status) {
    assertThat(shell.run("report @both.json --fail-on leaked-bytes=" + limit).status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "FIELD Item.order, 0",
    "FIELD Order.item, 0",
    "FIELD Order.item Item, 0",
    "FIELD Order.item Knot, 1",
    "TYPE Item, 0",
    "TYPE Knot, 1"
  })
  void aStoredReportTakesKnownCyclesAsARunDoes(String rule, int status) throws IOException {
    shell.write("known", rule);
    for (String check : List.of("new-pattern", "leaked-bytes=0")) {
      String options = " --suppress @known --fail-on " + check;
      assertThat(shell.run("replay @pair.txt" + options).status()).isEqualTo(status);
      assertThat(shell.run("report @pair.json" + options).status()).isEqualTo(status);
    }
  }

  @Test
  void anIncompleteReportNeverPasses() throws IOException {
    shell.write(
        "cut.json",
        shell
            .read("knot.json")
            .replace("\"complete\": true", "\"complete\": false, \"reason\": \"no room\""));

    Shell.Outcome outcome = shell.run("report @pair.json @cut.json --fail-on leaked-bytes=1g");

    assertThat(outcome.status()).isOne();
    assertThat(outcome.out()).contains("INCOMPLETE: cut.json: no room", "cannot pass");
  }

  @Test
  void mergesByPatternAndLeavesItsOwnOutputOut() throws IOException {
    for (int round = 0; round < 2; round++) {
      shell.succeed("report @*.json --report @sum.json");
      assertThat(shell.succeed("report @sum.json"))
          .contains("3 reports of both.txt, knot.txt, pair.txt", "Of 6 objects, 6 died")
          .contains("#1  2 cycles, 64 B", "#2  2 cycles, 32 B")
          .containsIgnoringWhitespaces("rc 0 6 100% 96 B", "jump-stack 6 0 0% 0 B");
    }
    assertThat(shell.succeed("report @.")).contains("4 reports", "Of 12 objects");
  }

  @Test
  void mergesAReportWhoseEndingIsInUpperCase() throws IOException {
    shell.write("B.JSON", shell.read("knot.json"));

    assertThat(shell.succeed("report @.")).contains("4 reports");
    assertThat(shell.succeed("report @*.json")).contains("4 reports");
  }

  @Test
  void anIdIsTheSameInEitherCase() throws IOException {
    String shouted =
        Pattern.compile("(?<=\"id\": \")\\w+")
            .matcher(shell.read("both.json"))
            .replaceAll(id -> id.group().toUpperCase(Locale.ROOT));
    assertThat(shouted).isNotEqualTo(shell.read("both.json"));
    shell.write("shouted.json", shouted);

    assertThat(shell.run("diff @shouted.json @both.json --fail-on new-pattern").status()).isZero();
    assertThat(shell.run("diff @both.json @shouted.json --fail-on new-pattern").status()).isZero();
  }

  @Test
  void theSmallBaselineIsSortedAndAcceptsJustItsPatterns() throws IOException {
    assertThat(shell.succeed("baseline @knot.json @pair.json --report @known.json"))
        .endsWith("accepts 2 patterns\n");
    shell.succeed("baseline @knot.json --report @few.json");

    assertThat(shell.read("known.json").replaceAll("\"\\p{XDigit}{8}\"", "ID"))
        .isEqualToIgnoringWhitespace(
            """
            {"format": 1, "patterns": [
              {"id": ID, "fields": ["Item.order", "Order.item"]},
              {"id": ID, "fields": ["Knot.self"]}]}
            """);
    String check = "report @both.json --fail-on new-pattern --baseline ";
    assertThat(shell.run(check + "@known.json").status()).isZero();
    assertThat(shell.run(check + "@few.json").status()).isOne();
  }

  @Test
  void showsWhatIsNewGoneAndChanged() throws IOException {
    shell.scenario(
        "more",
        KNOT + KNOT.replace(" k", " j") + "new r Ring; set r next r; drop r",
        "--threshold 4");

    assertThat(shell.succeed("diff @both.json @more.json"))
        .contains("threshold=4, not 8")
        .containsIgnoringWhitespaces(
            "rc 3 3 48 B 48 B none",
            "new 0 1 +16 B Ring.next",
            "gone 1 0 -32 B Item.order",
            "changed 1 2 +16 B Knot.self");
    assertThat(shell.run("diff @both.json @more.json --fail-on new-pattern").status()).isOne();
    assertThat(shell.succeed("diff @both.json @knot.json --fail-on new-pattern")).contains("gone");
    assertThat(shell.succeed("diff @both.json @both.json")).contains("No pattern has changed.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "report @knot.json --fail-on new | expected new-pattern or leaked-bytes=SIZE",
        "report @knot.json --fail-on leaked-bytes=5 | a unit",
        "report @knot.json --report @knot.json | would overwrite the input",
        "replay @knot.txt --baseline @knot.json --report @knot.json | would overwrite the baseline",
        "replay @knot.txt --baseline @none.json | none.json: cannot be read: no such file",
        "report @none-*.json | no report matches",
        "report @knot.txt | knot.txt: not a JSON report",
        "report @knot.json --threshold 4 | does not apply to 'report'",
        "diff @knot.json | NEW.json"
      })
  void refuses(String command, String cause) {
    assertThat(shell.refusal(command)).contains(cause);
  }

  @Test
  void refusesToAddUpUnlikeRuns() throws IOException {
    shell.scenario("other", KNOT, "--threshold 2");

    assertThat(shell.refusal("report @knot.json @other.json"))
        .contains("other.json", "threshold=2, not 8");
  }
}
