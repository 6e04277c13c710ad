package io.shadowrc.agent.internal.recording.session;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The work of the thread that finds an epoch's patterns while the collectors play it. */
final class AnalysisHelper implements Executor, Runnable {
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private volatile boolean ended;

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  @Override
  public void run() {
    while (!ended) {
      // A wait with no limit would start the common pool before the program has configured it.
      Runnable task = Analysis.poll(tasks, TimeUnit.DAYS.toMillis(1));
      if (task != null) {
        task.run();
      }
    }
  }

  void end() {
    ended = true;
    tasks.add(() -> {});
  }
}
