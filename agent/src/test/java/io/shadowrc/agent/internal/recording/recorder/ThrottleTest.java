package io.shadowrc.agent.internal.recording.recorder;

import static io.shadowrc.agent.internal.recording.Worker.await;
import static io.shadowrc.agent.internal.recording.recorder.Pipeline.newArray;
import static io.shadowrc.agent.internal.recording.recorder.Pipeline.nullsInOrder;
import static io.shadowrc.agent.internal.recording.recorder.Pipeline.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.recording.Worker;
import io.shadowrc.agent.internal.recording.barrier.Backpressure;
import io.shadowrc.agent.internal.recording.barrier.Barrier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** With a limit of 0, the program has to wait after every chunk. */
@Timeout(120)
class ThrottleTest {
  private final Pipeline pipeline = new Pipeline(0);
  private final Backpressure backpressure = pipeline.backpressure;
  private final Worker throttle = Worker.start(pipeline.throttle);

  @AfterEach
  void theThrottleEndsWhenTold() {
    pipeline.close();
    throttle.join();
  }

  @Test
  void theProgramGoesOnEachTimeThatTheRecorderCatchesUp() {
    // So long a time-out that the program would not finish by time-outs alone.
    pipeline.throttle.awaitingAnalysis(true);
    Worker program = writing(100_000);

    while (!program.isDone()) {
      await(() -> program.isDone() || (backpressure.hasWaiters() && backpressure.isOverLimit()));
      pipeline.writer.drain();
    }

    program.join();
    assertThat(backpressure.waitedNanos()).isPositive();
    assertThat(pipeline.drain()).isEqualTo(nullsInOrder(100_000));
  }

  @Test
  void theProgramGetsPastARecorderThatIsStuckAndLosesNoEvent() {
    writing(40).join();

    assertThat(backpressure.waitedNanos()).isPositive();
    assertThat(backpressure.isOverLimit()).isTrue();
    assertThat(pipeline.drain()).isEqualTo(nullsInOrder(40));
  }

  @Test
  void betweenWindowsARequestForADrainIsAnsweredByDiscarding() {
    Worker program = Worker.start(Barrier::collecting);
    await(backpressure::isDrainWanted);

    pipeline.logs.discard();

    assertThat(backpressure.isDrainWanted()).isFalse();
    program.join();
  }

  private Worker writing(int slots) {
    Object[] array = newArray(slots);
    pipeline.drain();
    return Worker.start(() -> IntStream.range(0, slots).forEach(slot -> write(array, slot, null)));
  }

  @Test
  void chunksReadWhileAnEpochClosesStayInTheBacklogUntilItHas() {
    Backpressure full = new Backpressure(100, Long.MAX_VALUE, Long.MAX_VALUE);
    Throttle closing = new Throttle(full);
    full.add(120);

    closing.closingAnEpoch(true);
    closing.chunkRead(70);
    closing.chunkRead(40);
    assertThat(full.backlog()).isEqualTo(120);

    closing.closingAnEpoch(false);
    assertThat(full.backlog()).isEqualTo(10);
    closing.chunkRead(10);
    assertThat(full.backlog()).isZero();
  }
}
