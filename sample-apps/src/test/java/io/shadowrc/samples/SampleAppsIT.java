package io.shadowrc.samples;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Report.Counts;
import io.shadowrc.testing.Run;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import samples.DoublyLinkedList;
import samples.GraphReducer;
import samples.Listeners;
import samples.ParentTree;
import samples.WebPages;
import samples.benchmark.Hello;

/** Holds each sample app to the hand count in its class comment. */
class SampleAppsIT {
  private static final List<String> CYCLIC_COLLECTORS =
      List.of("jump-stack", "permanent", "tenured", "tenured-grey");

  @Test
  void doublyLinkedList() {
    Report report = watch(Fork.of(DoublyLinkedList.class));

    assertOnlyRcLeaks(report, "samples.DoublyLinkedList", 0, 1_000);
    assertOnlyRcLeaks(report, "samples.DoublyLinkedList$Node", 5_000, 10_000);
  }

  @Test
  @Tag("smoke")
  void parentTree() {
    Report report = watch(Fork.of(ParentTree.class));

    assertOnlyRcLeaks(report, "samples.ParentTree$Node", 19_500, 20_000);
  }

  @Test
  void listeners() {
    Report report = watch(Fork.of(Listeners.class));

    assertOnlyRcLeaks(report, "samples.Listeners$Window", 1_500, 2_000);
    assertOnlyRcLeaks(report, "samples.Listeners$Button", 1_500, 2_000);
  }

  @Test
  void graphReducer() {
    // So that the figures compared below are counts, and not estimates.
    Report report = watch(Fork.of(GraphReducer.class).options("scans=exact"));

    assertOnlyRcLeaks(report, "samples.GraphReducer$Apply", 2_000, 38_000);
    assertOnlyRcLeaks(report, "samples.GraphReducer$Num", 1_000, 15_000);
    assertThat(report.number("/collectors/permanent/work/visits"))
        .isPositive()
        .isLessThan(report.number("/collectors/jump-stack/work/visits"));
  }

  @Test
  void webPages() {
    Report report = watch(Fork.of(WebPages.class));

    assertHubsAndPages(report);
    assertStylesheetsLeaked(report, "rc", 1_000);
    assertStylesheetsLeaked(report, "jump-stack", 0);
    assertStylesheetsLeaked(report, "permanent", 0);
    assertStylesheetsLeaked(report, "tenured", 500);
    assertStylesheetsLeaked(report, "tenured-grey", 0);
    // Nothing of the sample's is permanent, and most of its scans pass a hub that gets tenured.
    assertThat(savingOf(report, "permanent")).isBetween(0.0, 0.25);
    assertThat(savingOf(report, "tenured")).isBetween(0.5, 0.9);
  }

  @Test
  @Tag("core")
  void theScansOfAProgramThatDoesNothingAreThoseOfStartUp() {
    Report report = watch(Fork.of(Hello.class));
    String work = "/collectors/jump-stack/work/";
    long program = report.number(work + "program/visits");

    assertThat(program + report.number(work + "startUp/visits"))
        .isEqualTo(report.number(work + "visits"));
    assertThat(program).isLessThan(report.number(work + "visits") / 200);
  }

  @Test
  void webPagesWithPermanentStylesheets() {
    Report report = watch(Fork.of(WebPages.class).options("permanent=*Stylesheet"));

    assertHubsAndPages(report);
    assertStylesheetsLeaked(report, "rc", 1_000);
    assertStylesheetsLeaked(report, "jump-stack", 0);
    assertStylesheetsLeaked(report, "permanent", 1_000);
    assertStylesheetsLeaked(report, "tenured", 1_000);
    assertStylesheetsLeaked(report, "tenured-grey", 1_000);
  }

  private static void assertHubsAndPages(Report report) {
    String hub = "samples.WebPages$Hub";
    assertCounts(report, "rc", hub, new Counts(0, 1_000, 0));
    assertCounts(report, "jump-stack", hub, new Counts(1_000, 0, 0));
    assertCounts(report, "permanent", hub, new Counts(1_000, 0, 0));
    assertCounts(report, "tenured", hub, new Counts(500, 500, 500));
    assertCounts(report, "tenured-grey", hub, new Counts(1_000, 0, 500));

    String page = "samples.WebPages$Page";
    assertCounts(report, "rc", page, new Counts(0, 12_000, 0));
    assertCounts(report, "jump-stack", page, new Counts(12_000, 0, 0));
    assertCounts(report, "permanent", page, new Counts(12_000, 0, 0));
    assertCounts(report, "tenured", page, new Counts(2_000, 10_000, 0));
    assertCounts(report, "tenured-grey", page, new Counts(12_000, 0, 0));
  }

  private static void assertStylesheetsLeaked(Report report, String collector, long leaked) {
    assertCounts(
        report, collector, "samples.WebPages$Stylesheet", new Counts(1_000 - leaked, leaked, 0));
  }

  private static void assertOnlyRcLeaks(Report report, String type, long leaked, long dead) {
    assertCounts(report, "rc", type, new Counts(dead - leaked, leaked, 0));
    for (String collector : CYCLIC_COLLECTORS) {
      assertCounts(report, collector, type, new Counts(dead, 0, 0));
    }
  }

  private static void assertCounts(Report report, String collector, String type, Counts expected) {
    assertThat(report.classes(collector).get(type))
        .as("%s under %s", type, collector)
        .isEqualTo(expected);
  }

  private static Report watch(Fork fork) {
    Run watched = fork.watched().succeeded();
    assertThat(watched.out()).isEqualTo(fork.plain().succeeded().out());
    Report report = watched.report();
    assertThat(report.complete()).as("complete: %s", watched).isTrue();
    return report;
  }

  private static double savingOf(Report report, String collector) {
    return report
        .json()
        .requiredAt("/collectors/" + collector + "/work/program/saving/share")
        .asDouble();
  }
}
