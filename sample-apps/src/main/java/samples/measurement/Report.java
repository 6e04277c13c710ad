package samples.measurement;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A JSON report, or an object within one. A {@code path} is names of members, between slashes. */
record Report(JsonObject json) {
  static Report complete(Path file) throws IOException {
    JsonObject report = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    if (!report.get("complete").getAsBoolean()) {
      throw new IOException(file + " is incomplete: " + report.get("reason"));
    }
    return new Report(report);
  }

  Report at(String path) {
    return new Report(member(path).getAsJsonObject());
  }

  Report collector(String name) {
    return at("collectors/" + name);
  }

  long count(String path) {
    return member(path).getAsLong();
  }

  double real(String path) {
    return member(path).getAsDouble();
  }

  List<Report> list(String path) {
    return member(path).getAsJsonArray().asList().stream()
        .map(item -> new Report(item.getAsJsonObject()))
        .toList();
  }

  /** For a name that may have a slash in it, as that of a hidden class does. */
  Report named(String name) {
    return new Report(json.getAsJsonObject(name));
  }

  List<String> names() {
    return List.copyOf(json.keySet());
  }

  private JsonElement member(String path) {
    JsonElement member = json;
    for (String name : path.split("/", -1)) {
      member = member.getAsJsonObject().get(name);
    }
    return member;
  }
}
