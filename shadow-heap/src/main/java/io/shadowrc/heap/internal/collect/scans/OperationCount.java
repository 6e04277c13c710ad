package io.shadowrc.heap.internal.collect.scans;

/** How far one part of the run has got. An epoch's operations are known before they are played. */
final class OperationCount {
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
   * What a total may be at the end of the epoch. Some runs keep their pace, and some do most of
   * their scanning at first, so this is the geometric mean of the two.
   */
  double projected(double soFar) {
    return done == 0 ? soFar : soFar * Math.sqrt((double) known / (double) done);
  }
}
