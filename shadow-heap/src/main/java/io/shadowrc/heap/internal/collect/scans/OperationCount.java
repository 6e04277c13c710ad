package io.shadowrc.heap.internal.collect.scans;

/** How far one part of the run has got. An epoch's operations are known before they are played. */
final class OperationCount {
  private static final double LOOK_AHEAD = 0.25;

  private long known;
  private long done;

  void expect(long operations) {
    known += operations;
  }

  void advance() {
    done++;
  }

  long known() {
    return known;
  }

  /**
   * What a total may be at the end of the epoch. Some programs make their largest scans first, and
   * to assume a steady pace would sample too few of those. So this looks only a little ahead.
   */
  double projected(double soFar) {
    return done == 0 ? soFar : soFar * Math.pow((double) known / (double) done, LOOK_AHEAD);
  }
}
