package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.recording.recorder.EpochSink;
import io.shadowrc.agent.internal.recording.recorder.MemoryAccount;
import io.shadowrc.agent.internal.recording.recorder.Pause;
import io.shadowrc.agent.internal.recording.recorder.RecordingStopped;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.internal.combine.ResultSum;
import io.shadowrc.heap.result.Result;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the shadow heap on a thread of its own, one epoch behind the recorder. */
final class Analysis implements EpochSink, Runnable {
  private static final long WAIT_MILLIS = 2;
  private static final long IDLE_MILLIS = 100;
  private static final long STARTING_REST_NANOS = 10_000_000;

  /** Snapshots for those who follow the run may take one part in so many of this thread's time. */
  private static final int SNAPSHOT_SHARE = 10;

  /** A progress line is watched for seconds, during which the code is still cold. */
  private static final int PROGRESS_SNAPSHOT_SHARE = 3;

  private final Settings settings;
  private final TraceFile trace;
  private final BooleanSupplier programHasBegun;
  private final Runnable onceUnderWay;
  private final int snapshotShare;
  private final MemoryAccount account;
  private final GrowthForecast forecast;
  private final AnalysisHelper helper = new AnalysisHelper();
  private final BlockingQueue<Consumer<ShadowHeap>> tasks = new LinkedBlockingQueue<>();
  private final BlockingQueue<Epoch> spare = new LinkedBlockingQueue<>();
  private volatile @Nullable Result result;
  private volatile @Nullable Throwable trouble;
  private volatile boolean followed;
  private volatile boolean running;
  private volatile boolean windowHasEnded;
  private @Nullable Result earlierWindows;
  private boolean heapIsSpent;
  private boolean finished;
  private boolean resultIsStale;
  private long nextSnapshotNanos = System.nanoTime();

  Analysis(
      Settings settings,
      TraceFile trace,
      MemoryAccount account,
      boolean showsProgress,
      BooleanSupplier programHasBegun,
      Runnable onceUnderWay) {
    this.programHasBegun = programHasBegun;
    this.onceUnderWay = onceUnderWay;
    this.snapshotShare = showsProgress ? PROGRESS_SNAPSHOT_SHARE : SNAPSHOT_SHARE;
    this.account = account;
    this.forecast = new GrowthForecast(settings.collectors().size());
    this.trace = trace;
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
    forecast.accepted(epoch);
    tasks.add(heap -> analyse(heap, epoch));
  }

  @Override
  public long growthFor(long allocations, long weight) {
    return forecast.bytesFor(allocations, weight);
  }

  /** For a second thread to run. It ends when the analysis does. */
  Runnable helper() {
    return helper;
  }

  /** The next epoch is the first of a new shadow heap. */
  void endWindow() {
    windowHasEnded = true;
    tasks.add(this::finishWindow);
  }

  /** Whether {@link #endWindow()} has yet to take effect. */
  boolean holdsTheLastWindow() {
    return windowHasEnded;
  }

  /** No more epochs will come. */
  void end() {
    tasks.add(this::finish);
  }

  /** The last result that was worked out. From now on there is one soon after each epoch. */
  Result latest() {
    followed = true;
    return result();
  }

  boolean isFollowed() {
    return followed;
  }

  /** The result of all epochs closed so far. */
  Result current() {
    BlockingQueue<Result> answer = new LinkedBlockingQueue<>();
    tasks.add(heap -> answer.add(snapshot(heap)));
    while (running && poll(answer, IDLE_MILLIS) == null) {
      // The request is queued behind an epoch that is still being analysed.
    }
    return result();
  }

  /** The last result that was worked out, which may be that of no epochs. */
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
    running = true;
    // A local, so that all of it is garbage once this thread ends.
    ShadowHeap heap = null;
    try {
      heap = new ShadowHeap(settings);
      while (tasks.isEmpty() && !programHasBegun.getAsBoolean()) {
        Pause.nanos(STARTING_REST_NANOS);
      }
      onceUnderWay.run();
      while (!finished) {
        runNextTask(heap);
        if (heapIsSpent) {
          heap = new ShadowHeap(settings);
          heapIsSpent = false;
          windowHasEnded = false;
        }
      }
    } catch (RuntimeException | Error failure) {
      trouble = failure;
      result = heap == null || heapIsSpent ? earlierWindows : withEarlierWindows(heap.snapshot());
    } finally {
      running = false;
      helper.end();
      tasks.clear();
      spare.clear();
    }
  }

  private void runNextTask(ShadowHeap heap) {
    Consumer<ShadowHeap> task = poll(tasks, IDLE_MILLIS);
    if (task != null) {
      task.accept(heap);
    }
    if (followed && resultIsStale && System.nanoTime() - nextSnapshotNanos >= 0) {
      snapshot(heap);
    }
  }

  private void analyse(ShadowHeap heap, Epoch epoch) {
    trace.write(epoch);
    heap.accept(epoch, helper);
    resultIsStale = true;
    account.analysisHolds(heap.footprint());
    forecast.analysed(heap.cellCount());
    epoch.clear();
    spare.add(epoch);
  }

  private Result snapshot(ShadowHeap heap) {
    long start = System.nanoTime();
    Result snapshot = withEarlierWindows(heap.snapshot());
    result = snapshot;
    resultIsStale = false;
    nextSnapshotNanos = start + snapshotShare * (System.nanoTime() - start);
    return snapshot;
  }

  private void finishWindow(ShadowHeap heap) {
    earlierWindows = withEarlierWindows(heap.finish());
    result = earlierWindows;
    resultIsStale = false;
    heapIsSpent = true;
    account.analysisHolds(0);
    forecast.reset();
    // An empty epoch keeps its memory.
    spare.clear();
    spare.add(new Epoch(Epoch.Holds.INFERRED));
  }

  private void finish(ShadowHeap heap) {
    result = withEarlierWindows(heap.finish());
    resultIsStale = false;
    finished = true;
  }

  private Result withEarlierWindows(Result latest) {
    return earlierWindows == null ? latest : ResultSum.ofWindows(earlierWindows, latest);
  }

  /** Absent if the time runs out, or the program interrupts this thread. */
  static <T> @Nullable T poll(BlockingQueue<T> queue, long millis) {
    try {
      return queue.poll(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException byTheProgram) {
      return null;
    }
  }
}
