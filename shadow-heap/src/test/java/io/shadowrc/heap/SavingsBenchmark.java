package io.shadowrc.heap;

import io.shadowrc.heap.internal.collect.scans.ScanSampler;
import io.shadowrc.heap.internal.trace.TraceReader;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.text.BadFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Checks the stated errors of savings on real programs. Each trace is replayed once with every scan
 * in full, and then with one sample of the scans after another.
 */
public final class SavingsBenchmark {
  private static final Settings COMPARED =
      Settings.defaults().withCollectors(List.of("jump-stack", "permanent", "tenured"));

  private SavingsBenchmark() {}

  /** Takes the number of samples, and then the traces. */
  public static void main(String[] arguments) throws BadFileException {
    System.out.println(
        "| Trace | Saving of | Exact | Mean estimate | Stated error | True error | Within one | Within two |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      Path trace = Path.of(file);
      Result exact = replay(trace, new ScanSampler(ScanSampler.EVERY_SCAN, 0));
      List<Result> samples = new ArrayList<>();
      for (int seed = 0; seed < Integer.parseInt(arguments[0]); seed++) {
        samples.add(replay(trace, new ScanSampler(ScanSampler.BUDGET, seed)));
      }
      for (String name : List.of("permanent", "tenured")) {
        String row = trace.getFileName() + " | `" + name + "`";
        print(row, exact, samples, each -> each.collector(name).work().program().saving());
        print(row + " with start-up", exact, samples, each -> each.collector(name).work().saving());
      }
    }
  }

  private static Result replay(Path trace, ScanSampler sampler) throws BadFileException {
    ShadowHeap heap = new ShadowHeap(COMPARED, sampler);
    TraceReader.read(trace, name -> false, (epoch, bytesRead) -> heap.accept(epoch));
    return heap.finish();
  }

  private static void print(
      String row, Result exact, List<Result> samples, Function<Result, Saving> savingOf) {
    ErrorCoverage coverage = new ErrorCoverage();
    samples.forEach(each -> coverage.add(savingOf.apply(each), savingOf.apply(exact)));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f%% | %.2f%% | %.2f | %.2f | %.0f%% | %.0f%% |%n",
        row,
        100 * savingOf.apply(exact).share(),
        100 * (savingOf.apply(exact).share() + coverage.bias()),
        100 * coverage.statedError(),
        100 * coverage.trueError(),
        100 * coverage.within(1),
        100 * coverage.within(2));
  }
}
