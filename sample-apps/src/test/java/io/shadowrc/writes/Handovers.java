package io.shadowrc.writes;

import static io.shadowrc.writes.Kind.TIMES;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread writes a field and hands the cell over, and another overwrites the field. Taking the
 * two writes in the wrong order gives the opposite outcome.
 */
final class Handovers {

  static final List<Kind> KINDS =
      List.of(
          new Kind(
              "across threads, by ArrayBlockingQueue",
              () -> new Cell() {},
              () -> new Cell() {},
              through(new ArrayBlockingQueue<>(2 * TIMES))),
          new Kind(
              "across threads, by LinkedBlockingQueue",
              () -> new Cell() {},
              () -> new Cell() {},
              through(new LinkedBlockingQueue<>())),
          new Kind(
              "across threads, by ConcurrentLinkedQueue",
              () -> new Cell() {},
              () -> new Cell() {},
              through(new ConcurrentLinkedQueue<>())),
          new Kind(
              "across threads, by a monitor",
              () -> new Cell() {},
              () -> new Cell() {},
              through(new Monitor())),
          new Kind(
              "across threads, by an atomic",
              () -> new Cell() {},
              () -> new Cell() {},
              through(new AtomicStack())));

  private interface Channel {
    void put(Cell cell);

    @Nullable Cell poll();
  }

  private record QueueChannel(Queue<Cell> queue) implements Channel {
    @Override
    public void put(Cell cell) {
      queue.add(cell);
    }

    @Override
    public @Nullable Cell poll() {
      return queue.poll();
    }
  }

  private static final class Monitor implements Channel {
    private final Queue<Cell> queue = new ArrayDeque<>();

    @Override
    public synchronized void put(Cell cell) {
      queue.add(cell);
    }

    @Override
    public synchronized @Nullable Cell poll() {
      return queue.poll();
    }
  }

  private static final class AtomicStack implements Channel {
    private record Node(Cell cell, @Nullable Node below) {}

    private final AtomicReference<@Nullable Node> top = new AtomicReference<>();

    @Override
    public void put(Cell cell) {
      top.updateAndGet(below -> new Node(cell, below));
    }

    @Override
    public @Nullable Cell poll() {
      Node taken = top.getAndUpdate(node -> node == null ? null : node.below());
      return taken == null ? null : taken.cell();
    }
  }

  private Handovers() {}

  private static Kind.Exercise through(Queue<Cell> queue) {
    return through(new QueueChannel(queue));
  }

  private static Kind.Exercise through(Channel channel) {
    return (tied, untied) -> {
      FutureTask<?> receiver = new FutureTask<>(() -> reverseAll(channel), null);
      new Thread(receiver).start();
      for (int i = 0; i < TIMES; i++) {
        Cell loose = tied.get();
        loose.next = "not tied yet";
        channel.put(loose);
        Cell knot = untied.get();
        knot.next = knot;
        channel.put(knot);
      }
      receiver.get();
    };
  }

  private static void reverseAll(Channel channel) {
    for (int i = 0; i < 2 * TIMES; i++) {
      Cell cell;
      while ((cell = channel.poll()) == null) {
        LockSupport.parkNanos(10_000);
      }
      cell.next = cell.next == cell ? null : cell;
    }
  }
}
