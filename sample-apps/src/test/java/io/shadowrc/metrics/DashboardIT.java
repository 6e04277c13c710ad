package io.shadowrc.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Run;
import io.shadowrc.testing.Scratch;
import io.shadowrc.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** TypeScript checks the dashboard against Grafana's types. Spoilt copies show that it can fail. */
@Tag("monitoring")
class DashboardIT {
  private static final Path CHECKER = Path.of("src/test/grafana").toAbsolutePath();
  private static final Path TSC = CHECKER.resolve("node_modules/typescript/bin/tsc");

  @Test
  void fitsGrafanasTypes() throws IOException {
    Tools.need(
        "monitoring",
        Tools.isOnPath("node") && Files.exists(TSC),
        "Run 'npm ci' in sample-apps/src/test/grafana to run this test");
    String shipped = Files.readString(Tools.MONITORING.resolve("dashboard.json"));
    Map<String, String> dashboards =
        Map.of(
            "shipped.ts", shipped,
            "variable.ts", shipped.replace("\"includeAll\"", "\"includeEvery\""),
            "query.ts", shipped.replace("\"legendFormat\"", "\"legend\""),
            "option.ts", shipped.replace("\"bottom\"", "\"below\""));

    Path directory = Scratch.newDirectory();
    String header = "import type { Dashboard } from '%s';\nconst checked: Dashboard = ";
    String types = CHECKER.resolve("types").toString().replace('\\', '/');
    List<String> command = new ArrayList<>(List.of("node", TSC.toString()));
    command.addAll(List.of("--noEmit --strict --lib es2020 --module preserve".split(" ", -1)));
    for (var dashboard : dashboards.entrySet()) {
      Files.writeString(
          directory.resolve(dashboard.getKey()), header.formatted(types) + dashboard.getValue());
      command.add(dashboard.getKey());
    }
    Run run = Tools.run(directory, command.toArray(String[]::new));

    assertThat(run.out().lines().filter(line -> line.contains("error TS")))
        .extracting(line -> line.replaceFirst("\\(.*", ""))
        .as(run.out())
        .containsOnly("variable.ts", "query.ts", "option.ts");
  }
}
