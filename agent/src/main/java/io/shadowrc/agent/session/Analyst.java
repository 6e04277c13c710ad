package io.shadowrc.agent.session;

import io.shadowrc.agent.record.EpochSink;
import io.shadowrc.agent.record.RecordingStopped;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.result.Result;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs the shadow heap on a thread of its own, one epoch behind the recorder. */
final class Analyst implements EpochSink, Runnable {
  private static final long WAIT_MILLIS = 2;

  private final Settings settings;
  private final BlockingQueue<Epoch> closed = new LinkedBlockingQueue<>();
  private final BlockingQueue<Epoch> spare = new LinkedBlockingQueue<>();
  private final Epoch end = new Epoch(Epoch.Holds.INFERRED);
  private volatile long footprint;
  private volatile long unanalysed;
  private volatile @Nullable Result result;
  private volatile @Nullable Throwable trouble;

  Analyst(Settings settings) {
    this.settings = settings;
    spare.add(new Epoch(Epoch.Holds.INFERRED));
  }

  @Override
  public @Nullable Epoch spare() throws RecordingStopped {
    String reason = failure();
    if (reason != null) {
      throw new RecordingStopped(reason);
    }
    return poll(spare, WAIT_MILLIS);
  }

  @Override
  public void accept(Epoch epoch) {
    unanalysed = epoch.weight();
    closed.add(epoch);
  }

  @Override
  public long unanalysed() {
    return unanalysed;
  }

  @Override
  public long footprint() {
    return footprint;
  }

  /** No more epochs will come. */
  void end() {
    closed.add(end);
  }

  /** The result of the epochs that were analysed, which may be none. */
  Result result() {
    Result known = result;
    return known != null ? known : new ShadowHeap(settings).finish();
  }

  @Nullable String failure() {
    Throwable known = trouble;
    return known == null ? null : Failures.describe("the analysis", known);
  }

  @Override
  public void run() {
    // A local, so that all of it is garbage once this thread ends.
    ShadowHeap heap = null;
    try {
      heap = new ShadowHeap(settings);
      for (Epoch epoch = next(); epoch != end; epoch = next()) {
        heap.accept(epoch);
        footprint = heap.footprint() + epoch.footprint();
        epoch.clear();
        unanalysed = 0;
        spare.add(epoch);
      }
      result = heap.finish();
    } catch (RuntimeException | Error failure) {
      trouble = failure;
      result = heap == null ? null : heap.snapshot();
    } finally {
      closed.clear();
      spare.clear();
    }
  }

  private Epoch next() {
    Epoch epoch = null;
    while (epoch == null) {
      epoch = poll(closed, Long.MAX_VALUE);
    }
    return epoch;
  }

  private static @Nullable Epoch poll(BlockingQueue<Epoch> queue, long millis) {
    try {
      return queue.poll(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException byTheProgram) {
      return null;
    }
  }
}
