package io.shadowrc.heap;

import io.shadowrc.heap.result.Saving;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How estimates of a saving, and the errors that they state, compare with the truth. */
final class ErrorCoverage {
  private record Miss(double by, double stated) {}

  private final List<Miss> misses = new ArrayList<>();

  void add(Saving estimate, Saving truth) {
    misses.add(new Miss(estimate.share() - truth.share(), estimate.standardError()));
  }

  double bias() {
    return mean(Miss::by);
  }

  double trueError() {
    return Math.sqrt(mean(miss -> miss.by() * miss.by()));
  }

  double statedError() {
    return Math.sqrt(mean(miss -> miss.stated() * miss.stated()));
  }

  /** The share of the estimates that lie within so many of their own errors of the truth. */
  double within(int errors) {
    return mean(miss -> Math.abs(miss.by()) <= errors * miss.stated() ? 1 : 0);
  }

  private double mean(ToDoubleFunction<Miss> figure) {
    return misses.stream().mapToDouble(figure).average().orElseThrow();
  }
}
