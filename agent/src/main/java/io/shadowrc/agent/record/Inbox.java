package io.shadowrc.agent.record;

import io.shadowrc.agent.barrier.Channel;
import io.shadowrc.agent.barrier.Chunk;
import io.shadowrc.agent.barrier.Log;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges the logs of all threads into one order, that of their tickets. */
public final class Inbox {
  private final Channel channel;
  private final Keeper keeper;
  private final List<Cursor> cursors = new ArrayList<>();
  private final PriorityQueue<Cursor> due =
      new PriorityQueue<>(Comparator.comparingLong(Cursor::ticket));

  private @Nullable Cursor lastRead;

  public Inbox(Channel channel, Keeper keeper) {
    this.channel = channel;
    this.keeper = keeper;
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
    for (Cursor cursor = due.poll(); cursor != null; cursor = due.poll()) {
      if (cursor != lastRead) {
        decoder.switchThreads();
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
    long asked = channel.gate.drainsAsked;
    openNewLogs();
    cursors.forEach(Cursor::skip);
    cursors.removeIf(this::release);
    channel.gate.takeBytesWanted();
    channel.gate.drainsDone = asked;
    keeper.wakeIfDue();
  }

  private void openNewLogs() {
    for (Log log = channel.logs; log != null; log = log.next) {
      Chunk first = log.first;
      if (first != null) {
        log.first = null;
        cursors.add(new Cursor(log, first, keeper));
      }
    }
  }

  private void offer(Cursor cursor, long cut) {
    if (cursor.advance() && cursor.ticket() < cut) {
      due.add(cursor);
    }
  }

  /** Returns whether the log is finished with. */
  private boolean release(Cursor cursor) {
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
