package io.shadowrc.heap;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Work that another thread may do while the caller does something else. */
final class SideTask {
  private final FutureTask<Boolean> task;

  SideTask(Runnable work, Executor helper) {
    task = new FutureTask<>(work, true);
    helper.execute(task);
  }

  /** Waits for the work, or does it now if no thread has begun it. Throws what the work threw. */
  void finish() {
    task.run();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          task.get();
          return;
        } catch (InterruptedException interrupt) {
          interrupted = true;
        }
      }
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
