package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.recording.barrier.Barrier;
import io.shadowrc.agent.internal.recording.barrier.Channel;
import io.shadowrc.agent.internal.recording.install.Instrumenter;
import io.shadowrc.agent.internal.recording.recorder.ExistingObjects;
import io.shadowrc.agent.internal.recording.recorder.LogMerger;
import io.shadowrc.agent.internal.recording.recorder.Pause;
import io.shadowrc.agent.internal.recording.recorder.Recorder;
import io.shadowrc.agent.internal.recording.recorder.RecorderControl;
import io.shadowrc.agent.internal.recording.recorder.RecordingStopped;
import io.shadowrc.agent.internal.recording.recorder.Throttle;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The four threads of a recording. However it ends, rewriting stops, the barriers go idle, the
 * waiting threads are released, the shadow heap becomes garbage, and there is a result.
 */
final class Recording implements RecorderControl {
  private static final long TIMEOUT_SECONDS = 600;
  private static final long WORTH_RECOMPILING_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long SHORTEST_REST_NANOS = 2_000_000;
  private static final long LONGEST_REST_NANOS = 500_000_000;

  private final Instrumenter instrumenter;
  private final Channel channel;
  private final Throttle throttle;
  private final Analysis analysis;
  private final Windows windows;
  private final ExistingObjects existing;
  private final Phase phase;
  private final Console console;
  private final AgentThread analysisThread;
  private final AgentThread patternsThread;
  private final AgentThread recorderThread;
  private final Semaphore begun = new Semaphore(0);
  private final Semaphore verdicts = new Semaphore(0);
  private volatile boolean verdictWanted;
  private volatile boolean running;
  private volatile boolean paused;
  private volatile boolean toEnd;
  private volatile @Nullable String incomplete;

  Recording(
      Instrumenter instrumenter,
      Channel channel,
      Throttle throttle,
      Analysis analysis,
      Windows windows,
      ExistingObjects existing,
      Phase phase,
      BiFunction<LogMerger, RecorderControl, Recorder> recorders,
      Console console) {
    this.instrumenter = instrumenter;
    this.channel = channel;
    this.throttle = throttle;
    this.analysis = analysis;
    this.windows = windows;
    this.existing = existing;
    this.phase = phase;
    this.console = console;
    this.analysisThread = new AgentThread("analysis", channel, analysis);
    this.patternsThread = new AgentThread("patterns", channel, analysis.helper());
    this.recorderThread = new AgentThread("recorder", channel, () -> run(recorders));
  }

  /** Returns once the objects that already exist have been taken in, or that has failed. */
  void start() {
    try {
      phase.enter(Phase.REWRITING);
      instrumenter.install(phase::advance);
      phase.enter(Phase.READING);
      channel.backpressure().setRecorder(recorderThread);
      new AgentThread("throttle", channel, this::runThrottle).start();
      analysisThread.start();
      patternsThread.start();
      recorderThread.start();
    } catch (IOException | RuntimeException | Error trouble) {
      stop();
      refuse(Failures.describe("the start", trouble));
    }
    begun.acquireUninterruptibly();
    phase.enter(Phase.NONE);
  }

  /** In place of {@link #start()}. */
  void refuse(String reason) {
    incomplete = reason;
    console.say("the program runs unwatched: " + reason);
  }

  /** Takes the last verdict, unless recording has stopped already. */
  void end() {
    phase.enter(Phase.ANALYSING);
    toEnd = true;
    LockSupport.unpark(recorderThread);
    if (!recorderThread.awaitEnd(TIMEOUT_SECONDS)) {
      incomplete =
          "the analysis had not finished "
              + TimeUnit.SECONDS.toMinutes(TIMEOUT_SECONDS)
              + " minutes after the program";
    }
  }

  /** Returns once an epoch has been closed with a full verdict, or recording has stopped. */
  void awaitVerdict() {
    if (running) {
      verdictWanted = true;
      LockSupport.unpark(recorderThread);
      verdicts.acquireUninterruptibly();
    }
  }

  /** Returns once the window has closed, and whether another can follow. */
  boolean pause() {
    paused = true;
    LockSupport.unpark(recorderThread);
    while (running && windows.isOpen()) {
      Pause.nanos(SHORTEST_REST_NANOS);
    }
    return running;
  }

  /** Returns once the next window is open, or recording has stopped. */
  void resume() {
    paused = false;
    LockSupport.unpark(recorderThread);
    while (running && !windows.isOpen()) {
      Pause.nanos(SHORTEST_REST_NANOS);
    }
  }

  boolean isRunning() {
    return running;
  }

  @Override
  public boolean toEnd() {
    return isOver() || paused || windows.isTimeToClose();
  }

  @Override
  public boolean wantVerdict() {
    return verdictWanted;
  }

  @Override
  public void verdictGiven() {
    verdictWanted = false;
    verdicts.release();
  }

  @Override
  public boolean areFollowed() {
    return analysis.isFollowed();
  }

  @Override
  public long elapsedMillis() {
    return windows.elapsedMillis();
  }

  /** Why the result is incomplete, if it is. */
  @Nullable String incomplete() {
    return incomplete != null ? incomplete : analysis.failure();
  }

  private void runThrottle() {
    try {
      throttle.run();
    } catch (RuntimeException | Error trouble) {
      incomplete = Failures.describe("the throttle", trouble);
      throttle.end();
    }
  }

  private void run(BiFunction<LogMerger, RecorderControl, Recorder> recorders) {
    try {
      recordWindows(recorders);
    } catch (RecordingStopped stopped) {
      // Without the throttle, the budget is soon reached. The first failure is the one to tell of.
      incomplete = Objects.requireNonNullElse(incomplete, stopped.getMessage());
    } catch (RuntimeException | Error trouble) {
      // In two steps, since there may be no memory left for the second.
      incomplete = "the recorder failed";
      incomplete = Failures.describe("the recorder", trouble);
    } finally {
      stop();
    }
    if (!toEnd) {
      console.say("recording stopped, and the program carries on: " + incomplete());
    }
  }

  private void recordWindows(BiFunction<LogMerger, RecorderControl, Recorder> recorders)
      throws RecordingStopped {
    LogMerger logs = new LogMerger(channel, throttle);
    do {
      record(recorders.apply(logs, this));
      awaitNextWindow(logs);
    } while (!isOver());
  }

  private void record(Recorder recorder) throws RecordingStopped {
    recorder.prepare(existing);
    instrumenter.switchBarriers(true);
    Barrier.open(channel);
    recorder.begin();
    windows.open();
    running = true;
    begun.release();
    recorder.record();
  }

  /**
   * The barriers stay in the code, so that a method that runs for ever has them in every window.
   */
  private void awaitNextWindow(LogMerger logs) {
    if (isOver()) {
      return;
    }
    Barrier.close(channel);
    windows.close();
    analysis.endWindow();
    if (windows.nanosUntilTheNext() > WORTH_RECOMPILING_NANOS) {
      instrumenter.switchBarriers(false);
    }
    do {
      logs.discard();
      if (verdictWanted) {
        verdictGiven();
      }
      long rest = Math.min(LONGEST_REST_NANOS, nanosUntilTheNextWindow());
      Pause.nanos(Math.max(SHORTEST_REST_NANOS, rest));
    } while (!isOver() && (nanosUntilTheNextWindow() > 0 || analysis.holdsTheLastWindow()));
    logs.discard();
  }

  private long nanosUntilTheNextWindow() {
    return paused ? Long.MAX_VALUE : windows.nanosUntilTheNext();
  }

  private boolean isOver() {
    return toEnd || incomplete() != null;
  }

  private void stop() {
    running = false;
    windows.close();
    try {
      if (incomplete() == null) {
        Barrier.close(channel);
        throttle.end();
      }
      // After a failure the heap may be full, so the program waits until the shadow heap is freed.
      throttle.awaitingAnalysis(true);
      instrumenter.uninstall();
      analysis.end();
      if (analysisThread.awaitEnd(TIMEOUT_SECONDS)) {
        patternsThread.awaitEnd(TIMEOUT_SECONDS);
      }
    } finally {
      Barrier.close(channel);
      verdicts.release();
      channel.forgetLogs();
      throttle.end();
      begun.release();
    }
  }
}
