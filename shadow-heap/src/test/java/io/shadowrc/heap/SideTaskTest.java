package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class SideTaskTest {
  @Test
  void theCallerDoesWhatNoHelperHasBegunAndNobodyDoesItTwice() {
    List<Runnable> offered = new ArrayList<>();
    List<Thread> doers = new ArrayList<>();

    new SideTask(() -> doers.add(Thread.currentThread()), offered::add).finish();
    offered.forEach(Runnable::run);

    assertThat(doers).containsExactly(Thread.currentThread());
  }

  @Test
  void theCallerGetsTheHelpersFailure() {
    Error failure = new OutOfMemoryError();
    SideTask task =
        new SideTask(
            () -> {
              throw failure;
            },
            Runnable::run);

    assertThatThrownBy(task::finish).isSameAs(failure);
  }

  @Test
  void anInterruptIsKeptAndDoesNotCutTheWaitShort() {
    Thread caller = Thread.currentThread();
    Semaphore begun = new Semaphore(0);
    Semaphore interrupted = new Semaphore(0);
    Semaphore done = new Semaphore(0);
    Runnable work =
        () -> {
          begun.release();
          interrupted.acquireUninterruptibly();
          while (caller.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          done.release();
        };
    SideTask task = new SideTask(work, each -> new Thread(each).start());
    begun.acquireUninterruptibly();
    caller.interrupt();
    interrupted.release();

    task.finish();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(done.availablePermits()).isOne();
  }
}
