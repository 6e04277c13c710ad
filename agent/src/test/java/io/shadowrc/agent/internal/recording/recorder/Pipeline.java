package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.agent.internal.options.ClassPatterns;
import io.shadowrc.agent.internal.recording.EpochText;
import io.shadowrc.agent.internal.recording.barrier.Backpressure;
import io.shadowrc.agent.internal.recording.barrier.Barrier;
import io.shadowrc.agent.internal.recording.barrier.Channel;
import io.shadowrc.agent.internal.recording.rewrite.LoggedReads;
import io.shadowrc.agent.internal.recording.rewrite.ProgramMetadata;
import io.shadowrc.agent.internal.recording.tracking.RecheckQueue;
import io.shadowrc.heap.epoch.Epoch;
import java.util.List;
import java.util.stream.IntStream;
import net.bytebuddy.agent.ByteBuddyAgent;

/**
 * All that lies between the barriers and an epoch. Nothing is rewritten: a test calls the barriers
 * itself, so it can log a write late. Objects get the ids 1, 2, 3 in the order that they are read.
 */
final class Pipeline implements AutoCloseable {
  final Backpressure backpressure;
  final Channel channel;
  final Throttle throttle;
  final LogMerger logs;
  final ProgramMetadata metadata = new ProgramMetadata(LoggedReads.NONE);
  final EpochWriter writer;

  Pipeline(long backlogLimit) {
    backpressure = new Backpressure(backlogLimit, Long.MAX_VALUE, Long.MAX_VALUE);
    channel = new Channel(backpressure);
    throttle = new Throttle(backpressure);
    logs = new LogMerger(channel, throttle);
    writer =
        new EpochWriter(
            ByteBuddyAgent.install(),
            /* instrumenter= */ null,
            metadata,
            ClassPatterns.of(List.of()),
            false,
            logs,
            new RecheckQueue(0));
    Barrier.open(channel);
  }

  static Object[] newArray(int length) {
    Object[] array = new Object[length];
    Barrier.allocated(array, 0);
    return array;
  }

  static void write(Object[] array, int index, Object value) {
    array[index] = value;
    Barrier.element(array, index, 0);
  }

  /** What {@link #drain} gives once null was written to each slot of the first array in turn. */
  static List<String> nullsInOrder(int slots) {
    return IntStream.range(0, slots).mapToObj(slot -> "1[" + slot + "] = null").toList();
  }

  /** Drains the logs, and returns all that has been written to the epoch since the last call. */
  List<String> drain() {
    writer.drain();
    return written();
  }

  List<String> written() {
    return EpochText.of(writer.turnTo(new Epoch(Epoch.Holds.INFERRED)));
  }

  @Override
  public void close() {
    Barrier.close(channel);
    throttle.end();
  }
}
