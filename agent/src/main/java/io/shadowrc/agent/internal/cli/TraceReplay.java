package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.internal.trace.TraceHeader;
import io.shadowrc.heap.internal.trace.TraceReader;
import io.shadowrc.heap.internal.trace.TraceTrailer;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.text.BadFileException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs the collectors on a trace, and reports as the live run would have. */
final class TraceReplay {
  private TraceReplay() {}

  static Report run(Path file, Options options, PrintWriter err) throws BadFileException {
    ShadowHeap heap = new ShadowHeap(options.settings());
    Progress progress = new Progress(err, options.quiet());
    long size = Math.max(1, file.toFile().length());
    ExecutorService helper = Executors.newSingleThreadExecutor();
    AtomicBoolean namesThreads = new AtomicBoolean();
    TraceReader.Account account;
    try {
      account =
          TraceReader.read(
              file,
              options.permanent()::matches,
              (epoch, read) -> {
                namesThreads.compareAndSet(false, epoch.namesThreads());
                heap.accept(epoch, helper);
                progress.show(
                    read, size, Math.min(100, 100 * read / size) + "% of " + file.getFileName());
              });
    } finally {
      helper.shutdown();
      progress.clear();
    }
    if (options.settings().threads() && !namesThreads.get()) {
      throw new BadFileException(
          file.toString(),
          "does not say which thread did what; record it with the option 'threads'");
    }
    return report(account.opening(), account.ending(), options, heap.finish());
  }

  private static Report report(
      TraceHeader opening, TraceTrailer ending, Options options, Result result) {
    List<String> warnings = new ArrayList<>(ending.warnings());
    warnings.addAll(
        options.analysisWarnings(
            result.origins().keySet().stream().map(Origin::className).toList(), result));
    if (options.permanent().isEmpty() && !opening.permanent().isEmpty()) {
      warnings.add(
          "the run was recorded with permanent="
              + String.join(":", opening.permanent())
              + ", which holds for a replay only if it is given again");
    }
    Watch watch =
        new Watch(
            opening.jvm(),
            options.app().isEmpty() ? ending.app() : options.app().patterns(),
            ending.elapsedMillis(),
            ending.classesRewritten(),
            ending.classesNotRewritten(),
            ending.forcedCollections(),
            ending.waitedMillis(),
            ending.peakMemoryBytes(),
            null);
    return new Report(
        opening.subject(), options.settings(), result, ending.incomplete(), warnings, watch);
  }
}
