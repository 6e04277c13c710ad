package io.shadowrc.metrics;

import static io.shadowrc.metrics.Loopback.eventually;
import static io.shadowrc.testing.Tools.MONITORING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import io.shadowrc.testing.Tools;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A real Prometheus, with the shipped configuration, scrapes a JVM that leaks, one that stops and
 * one that is sampled.
 */
@Tag("monitoring")
class PrometheusIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern VARIABLE = Pattern.compile("label_values\\((.+), (\\w+)\\)");

  private int port;

  @BeforeEach
  void needsPrometheus() {
    Tools.need(
        "monitoring",
        Tools.isOnPath("prometheus") && Tools.isOnPath("promtool"),
        "Install prometheus and promtool to run this test");
  }

  @Test
  void theConfigurationIsValidAndTheRulesPassTheirTests() {
    Tools.run(MONITORING, "promtool", "check", "config", "prometheus.yml").succeeded();
    Tools.run(MONITORING, "promtool", "test", "rules", "alerts.test.yml").succeeded();
  }

  @Test
  void everyQueryOfTheDashboardAndTheAlertsReturnsData() throws Exception {
    int leakingPort = Loopback.freePort();
    int stoppingPort = Loopback.freePort();
    int sampledPort = Loopback.freePort();
    String sampledName = "127.0.0.1:" + sampledPort;
    String leakingName = "127.0.0.1:" + leakingPort;
    String stoppingName = "127.0.0.1:" + stoppingPort;
    try (Running leaking = rings(leakingPort).options("threads").startWatched();
        Running stopping = rings(stoppingPort).options("memory=16m").startWatched();
        Running sampled =
            rings(sampledPort).options("mode=sampled,sample-every=10").startWatched()) {
      sampled.awaitOutput("ready");
      leaking.awaitOutput("ready");
      stopping.awaitOutput("ready");
      try (Running prometheus = startPrometheus(leakingName, stoppingName, sampledName)) {
        // Some quiet first, against which the leak is a rise.
        eventually(
            () ->
                assertThat(
                        instances(
                            "count_over_time(collector:shadowrc_leaked_bytes:rate5m[1h]) > 4"))
                    .contains(leakingName, stoppingName));
        eventually(
            () ->
                assertThat(
                        instances(
                            "count_over_time(instance:shadowrc_sampled_cycle_instances:rate5m[1h]) > 4"))
                    .containsExactly(sampledName));
        eventually(
            () -> {
              Loopback.tell(sampled, 'r');
              return assertThat(instances("ALERTS{alertname='ShadowRcSampledCycleRateRising'}"))
                  .containsExactly(sampledName);
            });
        Loopback.tell(stopping, 'h');
        eventually(
            () -> {
              Loopback.tell(leaking, 'r');
              return assertThat(instances("ALERTS{alertname='ShadowRcLeakRateRising'}"))
                  .contains(leakingName);
            });
        eventually(
            () ->
                assertThat(instances("ALERTS{alertname='ShadowRcRecordingStopped'}"))
                    .containsExactly(stoppingName));
        assertThat(ask("/api/v1/rules?type=alert").findValuesAsText("name"))
            .containsOnly(
                "shadowrc",
                "ShadowRcLeakRateRising",
                "ShadowRcSampledCycleRateRising",
                "ShadowRcRecordingStopped");

        Loopback.tell(leaking, 'r');
        JsonNode dashboard = JSON.readTree(MONITORING.resolve("dashboard.json").toFile());
        assertPanelsHaveData(dashboard);
        assertVariablesHaveValues(dashboard);
        assertPassesLint(Loopback.get(leakingPort, "/metrics"));
        assertPassesLint(Loopback.get(stoppingPort, "/metrics"));
        assertPassesLint(Loopback.get(sampledPort, "/metrics"));
      }
    }
  }

  /** Each JVM leaks once, before the first scrape, so its series have no rise of their own. */
  @Test
  void everyPanelShowsWhatTheReportsSay() throws Exception {
    int exactPort = Loopback.freePort();
    int sampledPort = Loopback.freePort();
    try (Running exact = rings(exactPort).options("threads").startWatched();
        Running sampled =
            rings(sampledPort).options("mode=sampled,sample-every=10").startWatched()) {
      Loopback.tell(exact.awaitOutput("ready"), 's');
      Loopback.tell(sampled.awaitOutput("ready"), 'r');
      eventually(() -> assertThat(Loopback.get(exactPort, "/metrics")).contains("Rings$Link.next"));
      try (Running prometheus =
          startPrometheus("127.0.0.1:" + exactPort, "127.0.0.1:" + sampledPort)) {
        // Prometheus stretches a rise by up to half a scrape, which matters less with many.
        eventually(() -> assertThat(instances("count_over_time(up[1h]) > 15")).hasSize(2));
        JsonNode dashboard = JSON.readTree(MONITORING.resolve("dashboard.json").toFile());
        eventually(
            () -> {
              PanelValues expected = new PanelValues(dump(exact), dump(sampled));
              String since = Long.toString(System.currentTimeMillis() / 1000 + 2);
              eventually(() -> assertThat(instances("timestamp(up) > " + since)).hasSize(2));
              return assertPanelsShow(dashboard, expected.byQuery(), expected.ringsId());
            });
      }
    }
  }

  private boolean assertPanelsShow(
      JsonNode dashboard, Map<String, ToDoubleFunction<JsonNode>> expected, String ringsId)
      throws IOException {
    SoftAssertions softly = new SoftAssertions();
    for (JsonNode panel : dashboard.findParents("targets")) {
      for (JsonNode target : panel.required("targets")) {
        String name = panel.required("title").asText() + " " + target.required("refId").asText();
        if (PanelValues.NOT_IN_A_REPORT.contains(name)) {
          continue;
        }
        assertThat(expected).containsKey(name);
        JsonNode all = query(withVariables(target.required("expr").asText()));
        softly.assertThat(all).as(name).isNotEmpty();
        if (all.findValue("pattern") != null || all.findValue("class") != null) {
          softly
              .assertThat(all.findValues("metric"))
              .as(name)
              .anyMatch(each -> isOfRings(each, ringsId));
        }
        for (JsonNode series : all) {
          JsonNode labels = series.required("metric");
          if (labels.valueStream().noneMatch(label -> label.asText().equals("other"))) {
            double value = expected.get(name).applyAsDouble(labels);
            // What a class or a pattern leaked before it had a series stays in "other".
            boolean mayBeLate =
                (labels.has("pattern") || labels.has("class")) && !isOfRings(labels, ringsId);
            softly
                .assertThat(series.at("/value/1").asDouble())
                .as("%s %s", name, labels)
                .isBetween(mayBeLate ? 0 : 0.9 * value - 1e-5, 1.1 * value + 1e-5);
          }
        }
      }
    }
    softly.assertAll();
    return true;
  }

  private static boolean isOfRings(JsonNode labels, String id) {
    return labels.path("pattern").asText().equals(id)
        || labels.path("class").asText().equals(Rings.Link.class.getName());
  }

  private static JsonNode dump(Running jvm) {
    return Fork.shadowrc("dump", Long.toString(jvm.process().pid()), "--report", "now.json")
        .firstCompilerOnly()
        .plain()
        .succeeded()
        .report("now.json")
        .json();
  }

  private void assertPanelsHaveData(JsonNode dashboard) throws Exception {
    List<String> queries = dashboard.findValuesAsText("expr");
    assertThat(queries).hasSizeGreaterThan(20);
    for (String query : queries) {
      eventually(
          () ->
              assertThat(query(withVariables(query)))
                  .as(query)
                  .anyMatch(series -> !series.at("/value/1").asText().matches("NaN|.Inf")));
    }
  }

  private void assertVariablesHaveValues(JsonNode dashboard) throws IOException {
    JsonNode variables = dashboard.requiredAt("/templating/list");
    assertThat(variables.findValuesAsText("name"))
        .containsExactly("datasource", "job", "instance", "collector");
    for (int i = 1; i < variables.size(); i++) {
      // Grafana turns label_values into this request.
      Matcher call = VARIABLE.matcher(variables.get(i).required("query").asText());
      assertThat(call.matches()).isTrue();
      String match = URLEncoder.encode(withVariables(call.group(1)), UTF_8);
      assertThat(ask("/api/v1/label/" + call.group(2) + "/values?match%5B%5D=" + match))
          .isNotEmpty();
    }
  }

  private static void assertPassesLint(String metrics) throws IOException {
    Running promtool = Tools.start(MONITORING, "promtool", "check", "metrics");
    promtool.process().getOutputStream().write(metrics.getBytes(UTF_8));
    Run run = promtool.finish().succeeded();
    assertThat(run.out() + run.err()).isEmpty();
  }

  private static Fork rings(int port) {
    return Loopback.rings().options("prometheus=" + port);
  }

  private Running startPrometheus(String first, String... others) throws IOException {
    Path directory = Scratch.newDirectory();
    Files.copy(MONITORING.resolve("alerts.yml"), directory.resolve("alerts.yml"));
    Files.writeString(
        directory.resolve("prometheus.yml"),
        Files.readString(MONITORING.resolve("prometheus.yml"))
            .replace("15s", "1s")
            .replace("127.0.0.1:9464", first)
            .replace("127.0.0.1:9465", String.join("\", \"", others)));
    port = Loopback.freePort();
    return Tools.start(
        directory,
        "prometheus",
        "--config.file=prometheus.yml",
        "--storage.tsdb.path=data",
        "--web.listen-address=127.0.0.1:" + port);
  }

  /** As Grafana fills them in when "All" is chosen. */
  private static String withVariables(String query) {
    return query
        .replaceAll("\\$(job|instance|collector)", ".+")
        .replace("$__rate_interval", "5m")
        .replace("$__range", "1h");
  }

  private List<String> instances(String query) throws IOException {
    return query(query).findValuesAsText("instance");
  }

  private JsonNode query(String query) throws IOException {
    return ask("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8)).required("result");
  }

  private JsonNode ask(String path) throws IOException {
    return JSON.readTree(Loopback.get(port, path)).required("data");
  }
}
