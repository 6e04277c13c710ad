package io.shadowrc.agent.internal.recording.barrier;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the JDK's last step calls, once a gate has had it rewritten. */
public final class Halting {
  private static volatile @Nullable IntUnaryOperator gate;

  private Halting() {}

  public static void decideStatusWith(@Nullable IntUnaryOperator decision) {
    gate = decision;
  }

  /** The status to exit with, given the program's own. */
  public static int status(int asked) {
    IntUnaryOperator decision = gate;
    return decision == null ? asked : decision.applyAsInt(asked);
  }
}
