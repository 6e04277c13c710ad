package samples.measurement;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The JSON reports of one program: that of its live run, and that of a sweep over its trace. */
record Findings(String program, JsonObject run, JsonObject replay) {
  JsonObject sweep() {
    return replay.getAsJsonObject("sweep");
  }

  /** {@code path} is the names of nested members, between slashes. */
  static long number(JsonElement json, String path) {
    JsonElement member = json;
    for (String name : path.split("/", -1)) {
      member = member.getAsJsonObject().get(name);
    }
    return member.getAsLong();
  }

  /** From the replay if the collector ran there, since that may have been exact. */
  long of(String collector, String path) {
    JsonObject report = replay.getAsJsonObject("collectors").has(collector) ? replay : run;
    return number(report, "collectors/" + collector + "/" + path);
  }

  long jvm(String member) {
    return number(run, "jvm/" + member);
  }

  List<String> collectors() {
    return List.copyOf(run.getAsJsonObject("collectors").keySet());
  }

  static JsonObject complete(Path file) throws IOException {
    JsonObject report = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    if (!report.get("complete").getAsBoolean()) {
      throw new IOException(file + " is incomplete: " + report.get("reason"));
    }
    return report;
  }
}
