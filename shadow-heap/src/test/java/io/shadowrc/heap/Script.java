package io.shadowrc.heap;

import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Work;
import io.shadowrc.heap.scenario.Scenario;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A scenario on one line, with semicolons between its statements. */
record Script(String text, Settings settings) {
  static Script of(String text) {
    return new Script(
        text, Settings.defaults().withScans(Settings.Scans.EXACT).withCapacity(Settings.UNLIMITED));
  }

  /** In a scenario, all visits are the program's. */
  static Work work(long increments, long decrements, long scans, long visits) {
    return work(increments, decrements, scans, new ScanWork(visits, 0, null));
  }

  /** That of {@code jump-stack}, which is compared with itself. */
  static Work baselineWork(long increments, long decrements, long scans, long visits) {
    return work(increments, decrements, scans, new ScanWork(visits, 0, new Saving(0, 0)));
  }

  private static Work work(long increments, long decrements, long scans, ScanWork all) {
    ScanWork none = new ScanWork(0, 0, null);
    return new Work(
        increments, decrements, scans, all.visits(), false, 0, null, all.saving(), all, none);
  }

  Script threshold(int pointers) {
    return new Script(text, settings.withThreshold(pointers));
  }

  Script bits(int width) {
    return new Script(text, settings.withBits(width));
  }

  CollectorResult run(String collector) {
    return result(collector).collector(collector);
  }

  Result result(String collector) {
    ShadowHeap heap = new ShadowHeap(settings.withCollectors(List.of(collector)));
    heap.accept(epoch());
    return heap.finish();
  }

  Epoch epoch() {
    try {
      Path file = Files.createTempFile("script", ".txt");
      try {
        return Scenario.read(Files.writeString(file, text.replace(';', '\n')));
      } finally {
        Files.delete(file);
      }
    } catch (IOException | BadFileException failure) {
      throw new AssertionError(failure);
    }
  }
}
