package io.shadowrc.agent.internal.reporting.metrics;

import java.io.Closeable;
import java.io.IOException;

/** What the server and the sender both do with sockets. */
final class Sockets {
  private Sockets() {}

  /** Closing is also how a thread that is blocked on the socket is set free. */
  static void hangUp(Closeable socket) {
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // It is closed all the same.
    }
  }

  /** Waits this long at most for a thread to end. The caller keeps its interrupt. */
  static void awaitEnd(Thread thread, long millis) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(millis);
    } catch (InterruptedException interrupt) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
