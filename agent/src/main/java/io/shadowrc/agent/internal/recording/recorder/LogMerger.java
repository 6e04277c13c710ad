package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.agent.internal.recording.barrier.Channel;
import io.shadowrc.agent.internal.recording.barrier.Chunk;
import io.shadowrc.agent.internal.recording.barrier.Log;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges the logs of all threads into one order, that of their tickets. */
public final class LogMerger {
  private final Channel channel;
  private final Throttle throttle;
  private final List<LogCursor> cursors = new ArrayList<>();
  private final PriorityQueue<LogCursor> due =
      new PriorityQueue<>(Comparator.comparingLong(LogCursor::ticket));

  private @Nullable LogCursor lastRead;

  public LogMerger(Channel channel, Throttle throttle) {
    this.channel = channel;
    this.throttle = throttle;
  }

  /**
   * Decodes all that was logged before this call, idle threads' events included. Whatever happens
   * before such an event was published before the cut too, so no event is read ahead of its causes.
   * Returns about how many there were.
   */
  int drain(Decoder decoder) {
    long cut = channel.takeTicket();
    openNewLogs();
    for (int index = 0; index < cursors.size(); index++) {
      offer(cursors.get(index), cut);
    }
    int count = 0;
    for (LogCursor cursor = due.poll(); cursor != null; cursor = due.poll()) {
      if (cursor != lastRead) {
        decoder.switchTo(cursor.log);
        lastRead = cursor;
      }
      count += cursor.read(decoder);
      offer(cursor, cut);
    }
    cursors.removeIf(this::release);
    return count;
  }

  /**
   * Between windows: throws away what is still in the logs, and lets no thread wait for a drain.
   */
  public void discard() {
    long asked = channel.backpressure().drainsAsked();
    openNewLogs();
    cursors.forEach(LogCursor::skip);
    // The next window's decoder has to be told its first thread.
    lastRead = null;
    cursors.removeIf(this::release);
    channel.backpressure().takeBytesWanted();
    throttle.drained(asked);
  }

  private void openNewLogs() {
    for (Log log = channel.newestLog(); log != null; log = log.next()) {
      Chunk first = log.takeFirstChunk();
      if (first != null) {
        cursors.add(new LogCursor(log, first, throttle));
      }
    }
  }

  private void offer(LogCursor cursor, long cut) {
    if (cursor.advance() && cursor.ticket() < cut) {
      due.add(cursor);
    }
  }

  /** Returns whether the log is finished with. */
  private boolean release(LogCursor cursor) {
    cursor.release();
    if (cursor.log.owner.isAlive() || cursor.advance()) {
      return false;
    }
    channel.remove(cursor.log);
    if (cursor == lastRead) {
      lastRead = null;
    }
    return true;
  }
}
