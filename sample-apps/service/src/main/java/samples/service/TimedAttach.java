package samples.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What came of one {@code attach -d} to a shop that one client kept busy.
 *
 * @param untilRecording from the start of the command
 * @param total until the command had ended
 * @param load the client's, for all of that time
 */
record TimedAttach(Duration untilRecording, Duration total, Load.Outcome load, JsonNode report) {
  private static final Duration LONGEST = Duration.ofMinutes(10);

  static TimedAttach run(String jar, RunningShop shop, Duration time, String... options)
      throws IOException, InterruptedException {
    Path report = Files.createTempFile("attach", ".json");
    List<String> arguments = new ArrayList<>(List.of("-jar", jar, "attach", shop.pid()));
    arguments.addAll(List.of("-d", time.toSeconds() + "s", "--report", report.toString()));
    arguments.addAll(List.of(options));
    Load load = shop.startLoad(LONGEST, 1);
    try (ChildJvm command = new ChildJvm(arguments.toArray(String[]::new))) {
      command.await(Pattern.compile(" of " + time.toSeconds() + " s"));
      Duration untilRecording = command.age();
      command.awaitSuccess();
      return new TimedAttach(
          untilRecording, command.age(), load.stop(), new ObjectMapper().readTree(report.toFile()));
    } finally {
      load.stop();
      Files.delete(report);
    }
  }

  /** Whether the report is complete, and has the cycle of an order and its items. */
  String outcome() {
    boolean found = report.path("patterns").toString().contains(Item.class.getName() + ".order");
    String cycle = (found ? ", with" : ", without") + " the order cycle";
    return report.path("complete").asBoolean()
        ? "complete" + cycle
        : "incomplete" + cycle + ": " + report.path("reason").asText();
  }

  long peakMemoryBytes() {
    return report.required("watch").required("peakMemoryBytes").asLong();
  }
}
