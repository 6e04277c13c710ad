package io.shadowrc.heap.collect;

/** The policy of section 4: a green cell is tenured when many fields already point to it. */
final class TenurePolicy {
  private final Stage stage;
  private final Headers headers;
  private final int threshold;

  TenurePolicy(Context context, Headers headers) {
    this.stage = context.stage();
    this.headers = headers;
    this.threshold = context.threshold();
  }

  /** Holds do not count: they are only our lower bound on the references from stacks. */
  boolean isDue(int cell) {
    return headers.count(cell) >= threshold
        && headers.colour(cell) == Headers.GREEN
        && headers.count(cell) - stage.holds(cell) >= threshold;
  }
}
