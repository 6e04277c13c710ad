package io.shadowrc.metrics;

import static io.shadowrc.metrics.Loopback.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.micrometer.common.KeyValue;
import io.micrometer.core.instrument.Metrics;
import io.opentelemetry.proto.metrics.v1.AggregationTemporality;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.shadowrc.metrics.Receiver.Push;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.ForkedJdk;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import io.shadowrc.testing.Scratch;
import io.shadowrc.testing.Tools;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;

class ExportersIT {
  private static final String LINK = Rings.Link.class.getName();
  private static final String PASSWORD = "made-for-this-test";

  @Test
  void exportsTheReportsTotalsAndLeavesTheHostItsChoices() throws Exception {
    int port = Loopback.freePort();
    try (Receiver receiver = new Receiver(HttpServer.create());
        Running host = startHost(port, receiver)) {
      host.awaitOutput("ready");
      String planted = "_objects_total{class=\"" + LINK + "\",collector=\"rc\"} 3000.0";
      String scraped =
          eventually(() -> assertThat(Loopback.get(port, "/metrics")).contains(planted).actual());
      assertThat(scraped).doesNotContain("_created");
      assertThat(Loopback.get(port, "/")).contains("</html>", "Rings$Link.next");
      eventually(() -> assertThat(receiver.from(ParticularHost.class)).hasSizeGreaterThan(1));
      Loopback.tell(host, '!');
      host.awaitOutput("1 registry");
      assertThat(Loopback.get(port, "/metrics")).doesNotContain("host_orders");
      Run run = host.finish().succeeded();

      assertThat(run.out().lines())
          .containsExactly(
              "ready",
              "OwnLogs",
              "OwnServers",
              "own MBean server",
              "host.orders",
              "1 registry",
              "ready",
              "child exited with 0");
      assertThat(run.err())
          .containsOnlyOnce("cannot serve metrics on 127.0.0.1:" + port)
          .doesNotContain("cannot push", "WARNING", "Exception");
      assertThat(run.report().json().required("warnings").toString()).doesNotContain("metrics");
      assertThat(receiver.from(Rings.class)).as("the child's pushes").isNotEmpty();

      List<Push> pushes = receiver.from(ParticularHost.class);
      Push last = pushes.get(pushes.size() - 1);
      assertFollowsOurSettings(last);
      assertAgrees(last, run.report());
    }
  }

  @Test
  void pushesTheEstimatesOfSampledMode() throws Exception {
    try (Receiver receiver = new Receiver(HttpServer.create())) {
      Fork fork = Loopback.rings().options("mode=sampled", "sample-every=2");
      Report report;
      try (Running jvm = fork.options("otlp=http://127.0.0.1:" + receiver.port()).startWatched()) {
        // The program's own collection would wait only a second for 1,500 samples to be walked.
        Loopback.tell(jvm.awaitOutput("ready"), 'n');
        report = jvm.finish().succeeded().report();
      }

      assertThat(report.json().required("patterns").toString()).doesNotContain("io.shadowrc.agent");
      List<Push> pushes = receiver.from(Rings.class);
      Push last = pushes.get(pushes.size() - 1);
      assertThat(last.sum("shadowrc.sampled.samples", Map.of()))
          .isEqualTo(report.number("/sampled/samples"));
      // Six standard errors round the rings that it drops.
      assertThat(last.sum("shadowrc.sampled.pattern.cycles", Map.of("fields", LINK + ".next")))
          .isBetween(890L, 1110L);
    }
  }

  @Test
  void pushesOverTlsOnlyToTheHostThatTheCertificateNames() throws Exception {
    Path store = Scratch.newDirectory().resolve("receiver.p12");
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(certify(store)));
    try (Receiver receiver = new Receiver(server)) {
      Fork fork = trusting(store).options("otlp=https://localhost:" + receiver.port());
      assertThat(fork.watched().succeeded().err()).containsOnlyOnce("cannot push metrics");
      assertThat(receiver.from(Rings.class)).isEmpty();

      fork = trusting(store).options("otlp=https://127.0.0.1:" + receiver.port());
      try (Running jvm = fork.startWatched()) {
        eventually(() -> assertThat(receiver.from(Rings.class)).isNotEmpty());
        jvm.finish().succeeded();
      }
    }
  }

  @Test
  void stopClosesThePortAndLetsTheAgentsLoaderGo() throws Exception {
    int port = Loopback.freePort();
    try (Receiver receiver = new Receiver(HttpServer.create());
        Running target =
            Loopback.rings()
                .flags("-XX:SoftRefLRUPolicyMSPerMB=0")
                .startPlain()
                .awaitOutput("ready")) {
      String pid = String.valueOf(target.process().pid());
      Path directory = Scratch.newDirectory();
      String otlp = "http://127.0.0.1:" + receiver.port();
      for (int round = 0; round < 2; round++) {
        Fork.shadowrc("start", pid, "--prometheus", "" + port, "--otlp", otlp)
            .in(directory)
            .plain()
            .succeeded();
        assertThat(Loopback.get(port, "/metrics")).contains("shadowrc_agent_recording 1.0");
        assertThat(Loopback.get(port, "/")).contains("</html>");
        assertThat(jcmd(pid, "VM.classloader_stats")).contains("AgentLoader");
        Fork.shadowrc("stop", pid).in(directory).plain().succeeded();
        assertThatThrownBy(() -> Loopback.get(port, "/")).isInstanceOf(ConnectException.class);
      }
      assertThat(receiver.from(Rings.class)).isNotEmpty();
      // JDK 17 remembers the last record whose equals() it linked, and so keeps the last loader.
      eventually(
          () -> {
            jcmd(pid, "GC.run");
            return assertThat(jcmd(pid, "VM.classloader_stats").lines())
                .filteredOn(line -> line.contains("AgentLoader"))
                .hasSizeLessThan(2);
          });
    }
  }

  @Test
  void loadsNothingOfMicrometerUnlessAsked() throws Exception {
    Run run = Loopback.rings().flags("-Xlog:class+load:file=loaded").watched().succeeded();
    assertThat(Files.readString(run.directory().resolve("loaded")))
        .contains("io.shadowrc.shaded.")
        .doesNotContain("micrometer", "shaded.prometheus", "opentelemetry");
  }

  /** The child inherits the agent and its port. The rest is meant for the host's own libraries. */
  private static Running startHost(int port, Receiver receiver) {
    String options =
        "report=report.json,otlp-interval=500ms,prometheus=%s,otlp=http://127.0.0.1:%s"
            .formatted(port, receiver.port());
    return Fork.of(ParticularHost.class)
        .firstCompilerOnly() // It is the exporters that are tested, and not the barrier.
        .classPathOf(Metrics.class, KeyValue.class)
        .flags("-Dio.prometheus.exporter.include_created_timestamps=true")
        .environment("JAVA_TOOL_OPTIONS", "'-javaagent:" + Fork.agentJar() + "=" + options + "'")
        .environment("PROMETHEUS_CONFIG", "missing.properties")
        .environment("IO_PROMETHEUS_NO_SUCH_SETTING", "1")
        .environment("OTEL_SERVICE_NAME", "theirs")
        .environment("OTEL_RESOURCE_ATTRIBUTES", "team=theirs")
        .environment("OTEL_EXPORTER_OTLP_HEADERS", "token=theirs")
        .environment("OTEL_EXPORTER_OTLP_COMPRESSION", "theirs")
        .environment("OTEL_METRIC_EXPORT_INTERVAL", "theirs")
        .environment("OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION", "theirs")
        .environment("OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE", "delta")
        .timeout(Duration.ofMinutes(4))
        .startPlain();
  }

  private static void assertFollowsOurSettings(Push push) {
    assertThat(push.headers().get("Content-Type")).containsExactly("application/x-protobuf");
    assertThat(push.headers().values() + " " + push.resource()).doesNotContain("theirs");
    Metric leaked = push.metric("shadowrc.leaked.bytes");
    assertThat(leaked.getUnit()).isEqualTo("By");
    assertThat(leaked.getSum().getIsMonotonic()).isTrue();
    assertThat(leaked.getSum().getAggregationTemporality())
        .isEqualTo(AggregationTemporality.AGGREGATION_TEMPORALITY_CUMULATIVE);
    assertThat(push.metric("shadowrc.agent.recording").getGauge().getDataPoints(0).getAsDouble())
        .isZero();
  }

  private static void assertAgrees(Push push, Report report) {
    for (var collector : report.json().required("collectors").properties()) {
      Map<String, String> its = Map.of("collector", collector.getKey());
      for (String figure :
          List.of(
              "reclaimed/objects",
              "reclaimed/bytes",
              "leaked/objects",
              "leaked/bytes",
              "tenured/objects",
              "tenured/bytes",
              "work/increments",
              "work/decrements",
              "work/scans")) {
        assertThat(push.sum("shadowrc." + figure.replace('/', '.'), its))
            .as("%s of %s", figure, its)
            .isEqualTo(collector.getValue().requiredAt("/" + figure).longValue());
      }
      assertThat(push.sum("shadowrc.class.leaked.bytes", its))
          .isEqualTo(collector.getValue().requiredAt("/leaked/bytes").longValue());
    }
    assertThat(push.sum("shadowrc.class.leaked.objects", Map.of("collector", "rc", "class", LINK)))
        .isEqualTo(3000);
    assertThat(push.sum("shadowrc.pattern.cycles", Map.of("fields", LINK + ".next")))
        .isEqualTo(1000);
    long cycles = 0;
    for (JsonNode pattern : report.json().required("patterns")) {
      cycles += pattern.required("cycles").longValue();
    }
    Map<String, String> all = Map.of();
    assertThat(push.sum("shadowrc.pattern.cycles", all)).isEqualTo(cycles);
    assertThat(push.sum("shadowrc.cycles", all)).isEqualTo(cycles);
    assertThat(push.sum("shadowrc.jvm.tracked.objects", all))
        .isEqualTo(report.number("/jvm/tracked"));
    assertThat(push.sum("shadowrc.jvm.freed.objects", all)).isEqualTo(report.number("/jvm/dead"));
    assertThat(push.sum("shadowrc.audit.repairs", all))
        .isEqualTo(report.number("/fidelity/edgesRepaired"));
  }

  private static String jcmd(String pid, String command) {
    return Tools.run(Path.of("."), ForkedJdk.tool("jcmd").toString(), pid, command)
        .succeeded()
        .out();
  }

  private static Fork trusting(Path store) {
    return Loopback.rings()
        .flags(
            "-Djavax.net.ssl.trustStore=" + store,
            "-Djavax.net.ssl.trustStorePassword=" + PASSWORD);
  }

  /** Makes a certificate for 127.0.0.1 alone. */
  private static SSLContext certify(Path store) throws Exception {
    Tools.run(
            store.getParent(),
            ForkedJdk.tool("keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=receiver",
            "-ext",
            "SAN=ip:127.0.0.1",
            "-keystore",
            store.toString(),
            "-storepass",
            PASSWORD)
        .succeeded();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }
}
