package io.shadowrc.agent.internal.reporting.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.reporting.SampledRun;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReadingsTest {
  private Report latest = Runs.of(Map.of("A", 5L), 24);

  private Readings readings() {
    return new Readings(() -> latest, () -> Runs.HEALTH);
  }

  @Test
  void showsEveryFigureUnderItsName() {
    String text = new PrometheusText(readings()).scrape(false);
    assertThat(text.lines().filter(line -> !line.startsWith("#") && !line.endsWith(" 0.0")))
        .containsExactlyInAnyOrderElementsOf(
            """
            shadowrc_reclaimed_objects_total{collector="rc"} 11.0
            shadowrc_reclaimed_bytes_total{collector="rc"} 110.0
            shadowrc_leaked_objects_total{collector="rc"} 15.0
            shadowrc_leaked_bytes_total{collector="rc"} 240.0
            shadowrc_tenured_objects_total{collector="rc"} 12.0
            shadowrc_tenured_bytes_total{collector="rc"} 120.0
            shadowrc_awaiting_objects{collector="rc"} 13.0
            shadowrc_awaiting_bytes{collector="rc"} 130.0
            shadowrc_work_increments_total{collector="rc"} 21.0
            shadowrc_work_decrements_total{collector="rc"} 22.0
            shadowrc_work_scans_total{collector="rc"} 23.0
            shadowrc_work_visits_total{collector="rc"} 24.0
            shadowrc_work_estimated{collector="rc"} 1.0
            shadowrc_class_leaked_objects_total{class="A",collector="rc"} 15.0
            shadowrc_class_leaked_bytes_total{class="A",collector="rc"} 240.0
            shadowrc_jvm_tracked_objects_total 31.0
            shadowrc_jvm_tracked_bytes_total 310.0
            shadowrc_jvm_freed_objects_total 32.0
            shadowrc_jvm_freed_bytes_total 320.0
            shadowrc_cycles_total{size="3-4"} 5.0
            shadowrc_pattern_cycles_total{fields="A.next",pattern="41"} 5.0
            shadowrc_pattern_objects_total{fields="A.next",pattern="41"} 15.0
            shadowrc_pattern_bytes_total{fields="A.next",pattern="41"} 240.0
            shadowrc_agent_mode{mode="exact"} 1.0
            shadowrc_agent_recording 1.0
            shadowrc_agent_epochs_total 43.0
            shadowrc_agent_backlog_bytes 4096.0
            shadowrc_agent_waited_seconds_total 1.5
            shadowrc_agent_recorded_seconds_total 2.5
            shadowrc_agent_coverage_ratio 0.25
            shadowrc_agent_memory_bytes 1000.0
            shadowrc_agent_budget_bytes 8000.0
            shadowrc_audit_checks_total 41.0
            shadowrc_audit_repairs_total 42.0
            """
                .lines()
                .toList());
  }

  @Test
  void aSampledRunHasSeriesOfItsOwnAndNoneOfExactMode() {
    latest = new SampledRun(10).offCycles(5).onCycles(3, "shop.Order").report(1, 2, 0);
    String id = latest.result().patterns().get(0).id();

    // Each of the three samples on cycles adds 10 * 9 to the variance.
    assertThat(
            new PrometheusText(readings())
                .scrape(false)
                .lines()
                .filter(line -> !line.startsWith("#")))
        .containsExactlyInAnyOrderElementsOf(
            """
            shadowrc_sampled_samples_total 8.0
            shadowrc_sampled_dead_instances_total 80.0
            shadowrc_sampled_cycle_instances_total 30.0
            shadowrc_sampled_cycle_instances_variance_total 270.0
            shadowrc_sampled_pattern_cycles_total{fields="shop.Order.next",pattern="ID"} 30.0
            shadowrc_sampled_pattern_objects_total{fields="shop.Order.next",pattern="ID"} 30.0
            shadowrc_sampled_pattern_bytes_total{fields="shop.Order.next",pattern="ID"} 480.0
            shadowrc_sampled_pattern_cycles_total{fields="other",pattern="other"} 0.0
            shadowrc_sampled_pattern_objects_total{fields="other",pattern="other"} 0.0
            shadowrc_sampled_pattern_bytes_total{fields="other",pattern="other"} 0.0
            shadowrc_sampled_every 10.0
            shadowrc_sampled_cpu_seconds_total 0.6
            shadowrc_sampled_pending 25.0
            shadowrc_sampled_lost_total 1.0
            shadowrc_sampled_undecided_total 2.0
            shadowrc_agent_mode{mode="sampled"} 1.0
            shadowrc_agent_recording 1.0
            shadowrc_agent_recorded_seconds_total 2.5
            shadowrc_agent_coverage_ratio 0.25
            shadowrc_agent_memory_bytes 1000.0
            shadowrc_agent_budget_bytes 8000.0
            """
                .replace("ID", id)
                .lines()
                .toList());
  }

  @Test
  void theManualListsEveryMetricAndNoOther() throws Exception {
    String exact = new PrometheusText(readings()).scrape(false);
    Settings threads = Settings.defaults().withThreads(true);
    latest = new Report("", threads, new ShadowHeap(threads).finish(), null, List.of(), null);
    String acrossThreads = new PrometheusText(readings()).scrape(false);
    latest = SampledRun.shop().report();
    List<String> exported =
        (exact + acrossThreads + new PrometheusText(readings()).scrape(false))
            .lines()
            .filter(line -> line.startsWith("# TYPE "))
            .map(line -> line.split(" ", -1)[2])
            .toList();
    String manual = Files.readString(Path.of("../docs/metrics.md"));
    assertThat(Pattern.compile("`(shadowrc_\\w+)`").matcher(manual).results().map(m -> m.group(1)))
        .hasSameElementsAs(exported);
  }

  @Test
  void aForeignNameStaysText() {
    latest = Runs.of(Map.of("a\"b\\c\n\033é", 1L, "x".repeat(9000), 1L), 0);
    assertThat(new PrometheusText(readings()).scrape(false))
        .contains("{class=\"a\\\"b\\\\c\\\\u000a\\\\u001bé\",collector=\"rc\"} 3.0\n")
        .contains("{class=\"" + "x".repeat(200) + "...\",");
  }

  @Test
  void aClassThatOvertakesTheTopTenLeavesItsPastInOther() {
    Map<String, Long> rings = new HashMap<>(Map.of("Late", 1L));
    for (int i = 0; i < 10; i++) {
      rings.put("Early" + i, 2L);
    }
    PrometheusText text = new PrometheusText(readings());
    latest = Runs.of(rings, 0);
    assertThat(text.scrape(false)).doesNotContain("Late");
    rings.put("Late", 101L);
    latest = Runs.of(rings, 0);
    assertThat(text.scrape(false)).contains("objects_total{class=\"Late\",collector=\"rc\"} 0.0");
    assertThat(text.scrape(false))
        .contains("objects_total{class=\"Late\",collector=\"rc\"} 300.0")
        .contains("objects_total{class=\"other\",collector=\"rc\"} 3.0")
        .contains("objects_total{class=\"Early9\",collector=\"rc\"} 6.0");
  }

  @Test
  void aScraperSeesEachCounterAtZeroFirstWhoeverElseHasLooked() {
    PrometheusText text = new PrometheusText(readings());
    latest = Runs.of(Map.of("shop.Order", 5L), 0);
    String leaked = "shadowrc_leaked_objects_total{collector=\"rc\"} ";

    assertThat(text.scrape(false)).contains(leaked + "15.0");
    String first = text.scrape(true);
    assertThat(first).contains(leaked + "0.0", "shadowrc_agent_recording 1.0");
    assertThat(first.lines().filter(line -> line.matches("shadowrc\\w+_total\\W.*")))
        .allMatch(line -> line.endsWith(" 0.0"));
    assertThat(text.scrape(true)).contains(leaked + "15.0");
  }

  @Property(tries = 20, seed = "7")
  void countersNeverFallAndTheirPartsAddUpHoweverTheTopChanges(@ForAll long seed) {
    Random random = new Random(seed);
    Readings readings = readings();
    Map<String, Long> rings = new HashMap<>();
    Map<Series, Double> before = Map.of();
    for (int epoch = 1; epoch <= 30; epoch++) {
      for (int i = 0; i < 8; i++) {
        String name = random.nextInt(20) == 0 ? "other" : "C" + random.nextInt(200);
        rings.merge(name, random.nextLong(1L << epoch), Long::sum);
      }
      latest = Runs.of(rings, random.nextInt(1000));
      Map<Series, Double> now = readings.take();
      before.forEach((series, value) -> assertThat(now.get(series)).isGreaterThanOrEqualTo(value));
      double all = (double) rings.values().stream().mapToLong(Long::longValue).sum();
      assertThat(parts(now, Metric.PATTERN_CYCLES).stream().reduce(0.0, Double::sum))
          .isEqualTo(all);
      assertThat(parts(now, Metric.CLASS_LEAKED_BYTES).stream().reduce(0.0, Double::sum))
          .isEqualTo(48 * all);
      before = now;
    }
    assertThat(parts(before, Metric.CLASS_LEAKED_BYTES)).hasSize(41);
    assertThat(parts(before, Metric.PATTERN_CYCLES)).hasSize(41);
  }

  private static List<Double> parts(Map<Series, Double> readings, Metric metric) {
    return readings.keySet().stream().filter(s -> s.metric() == metric).map(readings::get).toList();
  }
}
