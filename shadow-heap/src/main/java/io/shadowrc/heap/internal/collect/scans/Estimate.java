package io.shadowrc.heap.internal.collect.scans;

/**
 * The total of some figure over all scans, from one draw out of each block. Neighbouring draws
 * differ about as much as scans within a block do, and that gives the error, however much the heap
 * drifts.
 */
final class Estimate {
  private static final int GROUPS = 256;

  // Those differences, summed with random signs in random groups. Group by group, two estimates
  // that shared their draws show how much of their error they share, and no draw need be kept.
  private final double[] groups = new double[GROUPS];
  private double total;
  private double variance;
  // The squared figures, times the length of their block and times the pairs of scans in it.
  private double weightedSquares;
  private double squaresByPairs;
  private double last;
  private double largest;

  /** Adds the draw from a block. Its {@code key} chooses the group and the sign. */
  void add(double figure, long blockLength, long key) {
    total += figure * (double) blockLength;
    weightedSquares += figure * figure * (double) blockLength;
    if (blockLength > 1) {
      double pairs = (double) blockLength * (double) (blockLength - 1);
      double step = (figure - last) * Math.sqrt(pairs / 2);
      variance += step * step;
      squaresByPairs += figure * figure * pairs;
      groups[(int) (key & (GROUPS - 1))] += key < 0 ? -step : step;
    }
    last = figure;
    largest = Math.max(largest, figure);
  }

  double total() {
    return total;
  }

  double variance() {
    return variance;
  }

  double largest() {
    return largest;
  }

  /** The figure of the scans that make most of the total: their mean, weighted by that figure. */
  double typicalFigure() {
    return total == 0 ? 0 : weightedSquares / total;
  }

  /** What the largest figure would add if drawn again, from a block like those of large ones. */
  double largestDraw() {
    return weightedSquares == 0 ? 0 : largest * squaresByPairs / weightedSquares;
  }

  /** The variance of this estimate less {@code ratio} times the other. */
  double varianceLess(double ratio, Estimate other) {
    double sum = 0;
    for (int group = 0; group < GROUPS; group++) {
      double difference = groups[group] - ratio * other.groups[group];
      sum += difference * difference;
    }
    return sum;
  }
}
