package io.shadowrc.heap.internal.combine;

import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.CrossThreadWork;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import io.shadowrc.heap.result.Work;
import org.jspecify.annotations.Nullable;

/** Adds up a collector's work in two recordings, and works out its savings anew. */
final class WorkSum {
  /** Picks the visits of one part of a run. */
  private interface Part {
    @Nullable ScanWork of(Work work);
  }

  private final @Nullable Work earlierBaseline;
  private final @Nullable Work laterBaseline;

  WorkSum(Result earlier, Result later) {
    this.earlierBaseline = baselineOf(earlier);
    this.laterBaseline = baselineOf(later);
  }

  Work of(Work earlier, Work later) {
    ScanWork all = of(earlier, later, Work::all);
    return new Work(
        earlier.increments() + later.increments(),
        earlier.decrements() + later.decrements(),
        earlier.scans() + later.scans(),
        earlier.visits() + later.visits(),
        earlier.estimated() || later.estimated(),
        Sums.error(earlier.visitsError(), later.visitsError()),
        crossThread(earlier.crossThread(), later.crossThread()),
        all == null ? null : all.saving(),
        of(earlier, later, Work::program),
        of(earlier, later, Work::startUp));
  }

  private @Nullable ScanWork of(Work earlier, Work later, Part part) {
    ScanWork one = part.of(earlier);
    ScanWork other = part.of(later);
    if (one == null || other == null) {
      return null;
    }
    long visits = one.visits() + other.visits();
    ScanWork oneBase = earlierBaseline == null ? null : part.of(earlierBaseline);
    ScanWork otherBase = laterBaseline == null ? null : part.of(laterBaseline);
    Saving saving = null;
    if (oneBase != null && otherBase != null && oneBase.visits() + otherBase.visits() > 0) {
      double whole = (double) (oneBase.visits() + otherBase.visits());
      double share = 1 - (double) visits / whole;
      double error = Math.hypot(errorOf(one, oneBase, share), errorOf(other, otherBase, share));
      saving = new Saving(share, error / whole);
    }
    return new ScanWork(visits, Sums.error(one.visitsError(), other.visitsError()), saving);
  }

  /**
   * What one recording adds to the error of the visits saved: its own saving's error, and that of
   * its weight, so far as its saving differs from the {@code share} of both.
   */
  private static double errorOf(ScanWork own, ScanWork baseline, double share) {
    Saving saving = own.saving();
    if (saving == null) {
      return Math.hypot((double) own.visitsError(), (1 - share) * (double) baseline.visitsError());
    }
    return Math.hypot(
        saving.standardError() * (double) baseline.visits(),
        (saving.share() - share) * (double) baseline.visitsError());
  }

  private static @Nullable Work baselineOf(Result result) {
    return result.collectors().stream()
        .filter(each -> each.name().equals(Saving.BASELINE))
        .map(CollectorResult::work)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable CrossThreadWork crossThread(
      @Nullable CrossThreadWork earlier, @Nullable CrossThreadWork later) {
    return earlier == null || later == null
        ? null
        : new CrossThreadWork(
            earlier.updates() + later.updates(),
            earlier.visits() + later.visits(),
            Sums.error(earlier.visitsError(), later.visitsError()));
  }
}
