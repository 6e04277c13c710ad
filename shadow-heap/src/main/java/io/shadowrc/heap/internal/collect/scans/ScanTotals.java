package io.shadowrc.heap.internal.collect.scans;

import io.shadowrc.heap.result.Saving;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one collector's scans add up to, in some part of the run or in all of it.
 *
 * @param samples for two collectors that are compared, of the same frames in the same order
 * @param passVisits of the scans that always run in full
 */
public record ScanTotals(List<ScanSample> samples, long passVisits) {
  /** A total and its standard error. */
  public record Figure(long total, long error) {}

  public long scans() {
    return samples.stream().mapToLong(ScanSample::scans).sum();
  }

  public boolean isEstimated() {
    return samples.stream().anyMatch(ScanSample::isEstimated);
  }

  public Figure visits() {
    return figure(sample -> sample.visits, passVisits);
  }

  public Figure pushes(long ofPasses) {
    return figure(sample -> sample.pushes, ofPasses);
  }

  public Figure crossThreadVisits(long ofPasses) {
    return figure(sample -> sample.crossThreadVisits, ofPasses);
  }

  /** The share of the baseline's visits that were not made here. Null if it made none. */
  public @Nullable Saving savingOver(ScanTotals baseline) {
    double whole = (double) baseline.visits().total();
    if (whole == 0) {
      return null;
    }
    double ratio = (double) visits().total() / whole;
    double variance = 0;
    for (int index = 0; index < samples.size(); index++) {
      ScanSample own = samples.get(index);
      ScanSample other = baseline.samples.get(index);
      if (!own.equals(other) && (own.isEstimated() || other.isEstimated())) {
        double draw = Math.max(own.visits.largestDraw(), other.visits.largestDraw());
        variance +=
            own.visits.varianceLess(ratio, other.visits) + ofUnseenScans(draw, ratio, whole);
      }
    }
    return new Saving(1 - ratio, Math.sqrt(variance) / whole);
  }

  /**
   * However well the draws agree, the next might not. So, as Jeffreys's prior does, this allows for
   * half a large draw that saves all or nothing, even if no draw has saved anything.
   */
  private static double ofUnseenScans(double draw, double ratio, double whole) {
    double likely = ratio * whole / (whole + draw / 2);
    return Math.abs(likely * (1 - likely)) * draw * draw / 2;
  }

  private Figure figure(Function<ScanSample, Estimate> estimateOf, long ofPasses) {
    double variance =
        sum(
            sample -> {
              Estimate estimate = estimateOf.apply(sample);
              double missed = sample.missed(estimate);
              return sample.isEstimated() ? estimate.variance() + missed * missed : 0;
            });
    return new Figure(
        Math.round(sum(sample -> estimateOf.apply(sample).total())) + ofPasses,
        (long) Math.ceil(Math.sqrt(variance)));
  }

  private double sum(ToDoubleFunction<ScanSample> part) {
    return samples.stream().mapToDouble(part).sum();
  }
}
