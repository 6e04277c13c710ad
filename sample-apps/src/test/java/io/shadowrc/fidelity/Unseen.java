package io.shadowrc.fidelity;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Writes that no barrier sees, and writes that threads log out of order. */
public final class Unseen {
  static final int COUNT = 1_000;
  static final int RACES = 20_000;

  /** Tied behind the agent's back, and alive at the end. */
  static final class Kept {
    Kept next;
  }

  /** Loses its only pointer behind the agent's back. */
  static final class Cut {}

  static final class Holder {
    Cut cut = new Cut();
  }

  /** One thread ties it, and another unties it as soon as it sees that. */
  static final class Raced {
    volatile Raced next;
  }

  /** Excluded from rewriting, as native code always is. */
  static final class Outsider {
    static void tie(Kept one, Kept other) {
      one.next = other;
    }

    static void cut(Holder holder) {
      holder.cut = null;
    }
  }

  private static final Kept[] KEPT = new Kept[COUNT];
  private static final Holder[] HOLDERS = new Holder[COUNT];

  public static void main(String[] arguments) throws InterruptedException {
    for (int index = 0; index < COUNT; index++) {
      KEPT[index] = new Kept();
      HOLDERS[index] = new Holder();
      Outsider.tie(KEPT[index], KEPT[index]);
      Outsider.cut(HOLDERS[index]);
    }
    race();
  }

  private static void race() throws InterruptedException {
    AtomicReference<Raced> table = new AtomicReference<>();
    Thread untier =
        new Thread(
            () -> {
              for (int round = 0; round < RACES; round++) {
                Raced raced;
                for (int spins = 0; (raced = table.get()) == null || raced.next == null; spins++) {
                  pause(spins);
                }
                raced.next = null;
                table.set(null);
              }
            });
    untier.start();
    for (int round = 0; round < RACES; round++) {
      Raced raced = new Raced();
      table.set(raced);
      raced.next = raced;
      for (int spins = 0; table.get() != null; spins++) {
        pause(spins);
      }
    }
    untier.join();
  }

  private static void pause(int spins) {
    if (spins < 1_000) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(1_000);
    }
  }
}
